// Two unlike closed profiles, one above the other, and then a line from one to the other.
#include "recognition/profile/profiles.hpp"
#include "recognition/shapes/shapes.hpp"

namespace trihedra {
namespace {

constexpr double loft_cost = 5;
constexpr double second_end_cost = 1;
/// Profiles of one kind whose sizes are nearer than this ratio are the two ends of an extrusion.
constexpr double unlike_ratio = 0.72;
/// As shares of a profile's size.
constexpr double joining_reach = 0.2;
constexpr double usual_offset = 0.12;

/// A line drawn after both outlines that runs from one to the other.
std::optional<std::size_t> joining_line(const Drawing& drawing, const Outline& first, const Outline& second) {
    const auto reaches = [](const Outline& outline, const Vec3& end) {
        return std::min(distance_to_polyline<Vec3>(outline.points, end), (outline.centre - end).norm()) <
               joining_reach * outline.size;
    };
    for (std::size_t i = latest_piece(second.chain) + 1; i < drawing.pieces.size(); ++i) {
        const Piece& piece = drawing.pieces[i];
        if (!piece.is_curved() && piece.size > (second.centre - first.centre).norm() / 2 &&
            ((reaches(first, piece.from) && reaches(second, piece.to)) ||
             (reaches(first, piece.to) && reaches(second, piece.from)))) {
            return i;
        }
    }
    return std::nullopt;
}

Path centred(const Path& path) {
    const Vec2 centre = bounds_of(flatten(path)).center();
    Path result;
    for (const Curve& curve : path) {
        result.push_back(transformed(curve, Vec2::UnitX(), -centre));
    }
    return result;
}

Shape shape_between(const OutlineReading& bottom, const OutlineReading& top, double height) {
    if (bottom.kind == OutlineKind::circle && top.kind == OutlineKind::circle) {
        return Cone{2 * std::get<Circle>(bottom.path[0]).radius, 2 * std::get<Circle>(top.path[0]).radius,
                    std::abs(height)};
    }
    const auto upright = [&](const Path& path) { return height > 0 ? centred(path) : turned_over(centred(path)); };
    return Loft{upright(bottom.path), upright(top.path), std::abs(height)};
}

std::optional<Hypothesis> loft_hypothesis(const Drawing& drawing, const Outline& first, const Outline& second,
                                          const SketchPlane& plane) {
    const std::optional<std::size_t> line = joining_line(drawing, first, second);
    const double height = plane.height_of(second.centre - first.centre);
    const auto upper = SketchPlane::across(drawing, plane.frame().axes, 2, second.centre);
    if (!line || !upper || std::abs(height) < joining_reach * first.size) {
        return std::nullopt;
    }
    const std::vector<OutlineReading> bottoms = guess_profiles(drawing, first, plane);
    const std::vector<OutlineReading> tops = guess_profiles(drawing, second, *upper);
    if (bottoms.empty() || tops.empty()) {
        return std::nullopt;
    }
    const OutlineReading& bottom = bottoms.front();
    const OutlineReading& top = tops.front();
    const bool one_round = (bottom.kind == OutlineKind::circle) != (top.kind == OutlineKind::circle);
    if (!one_round && std::min(first.size, second.size) > unlike_ratio * std::max(first.size, second.size)) {
        return std::nullopt;
    }

    const Vec2 centre = bounds_of(flatten(bottom.path)).center();
    const double offset = (second.centre - first.centre - height * plane.rise()).norm();
    Hypothesis hypothesis{.footings = {{shape_between(bottom, top, height), plane.standing(centre, 0, height > 0)},
                                       {shape_between(top, bottom, -height), plane.standing(centre, height, height < 0),
                                        second_end_cost}},

                          .judged = first.pieces(),
                          .cost = loft_cost + first.cost + second.cost + bottom.cost + top.cost +
                                  surprise(offset / (usual_offset * std::max(first.size, second.size))),
                          .wobble = std::max(bottom.wobble, top.wobble),
                          .reason = "two unlike profiles and a line between them"};
    std::ranges::copy(pieces_of(second.chain), std::back_inserter(hypothesis.judged));
    hypothesis.defining = {*line};
    plane.draw(hypothesis.wireframe, bottom.path, 0);
    upper->draw(hypothesis.wireframe, top.path, 0);
    hypothesis.wireframe.edges.push_back({drawing.pieces[*line].from, drawing.pieces[*line].to});
    // The rulings that people draw are those at the corners and the silhouettes.
    const std::vector<Vec2> below = flatten(bottom.path);
    const std::vector<Vec2> above = flatten(top.path);
    for (const Vec2& way :
         {Vec2(1, 1), Vec2(1, -1), Vec2(-1, 1), Vec2(-1, -1), plane.sideways(), Vec2(-plane.sideways())}) {
        const auto reach = [&](const Vec2& point) { return point.dot(way); };
        hypothesis.wireframe.edges.push_back(
            {plane.seen(std::ranges::max(below, {}, reach)), upper->seen(std::ranges::max(above, {}, reach))});
    }
    return hypothesis;
}

} // namespace

void propose_loft(const Evidence& evidence, Hypotheses& hypotheses) {
    for_each_outline_plane(evidence, evidence.latest_outlines(),
                           [&](const Outline& first, const SketchPlane& plane, bool needs_anchor) {
                               for (const Outline& second : evidence.outlines) {
                                   if (earliest_piece(second.chain) != latest_piece(first.chain) + 1) {
                                       continue;
                                   }
                                   if (auto hypothesis = loft_hypothesis(evidence.drawing, first, second, plane)) {
                                       hypothesis->needs_anchor = needs_anchor;
                                       hypotheses.push_back(std::move(*hypothesis));
                                   }
                               }
                           });
}

} // namespace trihedra
