// A cone from its base and both of its sides: as a picture, or in the air as a loop and a line out and back.

#include "recognition/profile/profiles.hpp"
#include "recognition/shapes/shapes.hpp"

namespace trihedra {
namespace {

constexpr double two_sided_cone_cost = 1;
/// As shares of the base's diameter: the least height, and the least distance between the feet of the two sides.
constexpr double lowest_cone = 0.25;
constexpr double narrowest_stance = 0.15;
/// The usual misses of the sides' feet from the base, and of their tips from each other, as shares of their length.
constexpr double usual_foot_miss = 0.25;
constexpr double usual_tip_miss = 0.12;
constexpr double hopeless_cone = 12;
/// Two sides that meet make a round base likely, whatever the loop looks like alone.
constexpr double base_cost_share = 0.5;

/// A cone as it is seen: two like sides that meet, and the front of its base.
std::optional<Hypothesis> pictured_cone(const Drawing& drawing, const Outline& outline) {
    const auto base =
        std::ranges::find_if(outline.chain, [&](const Link& link) { return drawing.pieces[link.piece].is_curved(); });
    const auto curves =
        std::ranges::count_if(outline.chain, [&](const Link& link) { return drawing.pieces[link.piece].is_curved(); });
    if (outline.chain.size() != 3 || curves != 1) {
        return std::nullopt;
    }
    const Piece& rim = drawing.pieces[base->piece];
    const Link& side = outline.chain[(base - outline.chain.begin() + 1) % 3];
    const Vec3 centre = (rim.from + rim.to) / 2;
    const Vec3 rise = drawing.pieces[side.piece].end(!side.backwards) - centre;
    const int axis = std::ranges::min(std::array{2, 0, 1}, {},
                                      [&](int i) { return angle_between(rise, drawing.seen(Vec3::Unit(i))); });
    const Vec3 step = drawing.seen(Vec3::Unit(axis));
    const Frame frame{centre, axes_along(Mat3::Identity(), axis, rise.dot(step) > 0)};
    return Hypothesis{
        .footings = {{Cone{rim.chord().norm(), 0, rise.norm() / step.norm()}, frame, 0, pictured_cut_cost}},
        .judged = pieces_of(outline.chain),
        .cost = 1 + outline.cost + surprise((pi / 2 - angle_between(rise, rim.chord())) / (3 * drawing.error)),
        .provisional = true, // it is also a sector that waits for its pull
        .reason = "two like sides that meet, and the front of a round base"};
}

/// Two lines that lead from a loop to one point over it.
std::optional<Hypothesis> pitched_cone(const Drawing& drawing, const Outline& rim, const SketchPlane& plane,
                                       std::size_t first, std::size_t second) {
    std::array<Vec3, 2> feet;
    std::array<Vec3, 2> tips;
    const auto height = [&](const Vec3& point) { return plane.height_of(point - rim.centre); };
    for (const std::size_t side : {0, 1}) {
        const Piece& piece = drawing.pieces[side == 0 ? first : second];
        const bool rises = std::abs(height(piece.to)) > std::abs(height(piece.from));
        feet[side] = piece.end(!rises);
        tips[side] = piece.end(rises);
    }
    const Vec3 apex = (tips[0] + tips[1]) / 2;
    const double slant = std::max((apex - feet[0]).norm(), (apex - feet[1]).norm());
    double cost = two_sided_cone_cost + rim.cost + surprise((tips[0] - tips[1]).norm() / (usual_tip_miss * slant));
    for (const Vec3& foot : feet) {
        cost += surprise(distance_to_polyline<Vec3>(rim.points, foot) / (usual_foot_miss * slant));
    }
    if (cost > hopeless_cone || std::abs(height(apex)) < lowest_cone * rim.size ||
        (tips[0] - tips[1]).norm() > (feet[0] - feet[1]).norm() / 3 ||
        (feet[0] - feet[1]).norm() < narrowest_stance * rim.size) {
        return std::nullopt;
    }
    const std::optional<OutlineReading> base = guess_circle(drawing, rim, plane);
    if (!base) {
        return std::nullopt;
    }
    const auto& circle = std::get<Circle>(base->path.front());
    Hypothesis hypothesis{.footings = {{Cone{2 * circle.radius, 0, std::abs(height(apex))},
                                        plane.standing(circle.centre, 0, height(apex) > 0)}},
                          .wireframe = {{{feet[0], apex}, {feet[1], apex}}},
                          .judged = rim.pieces(),
                          .cost = cost + base_cost_share * base->cost,
                          .looseness = looseness_of(drawing, rim, plane),
                          .wobble = base->wobble,
                          .reason = "a round loop and two sides that meet over it"};
    hypothesis.judged.insert(hypothesis.judged.end(), {first, second});
    return hypothesis;
}

} // namespace

void propose_cones(const Evidence& evidence, Hypotheses& hypotheses) {
    const Drawing& drawing = evidence.drawing;
    for (const Outline& outline : evidence.latest_outlines()) {
        if (std::optional<Hypothesis> cone = pictured_cone(drawing, outline)) {
            hypotheses.push_back(std::move(*cone));
        }
    }
    if (!drawing.has_depth) {
        return;
    }
    for_each_outline_plane(
        evidence, evidence.latest_outlines(), [&](const Outline& rim, const SketchPlane& plane, bool needs_anchor) {
            constexpr std::size_t pieces_tried = 5; // after the loop: the sides, and what a shaky hand adds to them
            const std::size_t next = latest_piece(rim.chain) + 1;
            const std::size_t end = std::min(drawing.pieces.size(), next + pieces_tried);
            for (std::size_t first = next; first < end; ++first) {
                for (std::size_t second = first + 1; second < end && drawing.pieces[first].may_be_straight; ++second) {
                    if (auto cone = drawing.pieces[second].may_be_straight
                                        ? pitched_cone(drawing, rim, plane, first, second)
                                        : std::nullopt) {
                        cone->needs_anchor = needs_anchor;
                        hypotheses.push_back(std::move(*cone));
                    }
                }
            }
        });
}

} // namespace trihedra
