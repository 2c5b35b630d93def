// A sphere from one round loop that faces the eye, or from two that cross.
#include "recognition/shapes/shapes.hpp"
#include "strokes/outline/ovality.hpp"

namespace trihedra {
namespace {

/// With these, a lone loop is a sphere down to an axis ratio of about 0.7, between a drawn circle's and an isometric
/// circle's. Below that it is a profile that waits for its pull.
constexpr double usual_stretch = 0.2;
constexpr double on_face_cost = 2; ///< a loop on a face is more probably a circle in that face
constexpr double dimple_cost = 1;
constexpr double straight_side_cost = 1.5;
constexpr double hopeless_sphere = 12;

constexpr double crossing_loops_cost = 1;
/// Two great circles: the least angle between them, and the usual distance of their centres as a share of their size.
constexpr double least_crossing = radians(30);
constexpr double usual_eccentricity = 0.25;
constexpr double usual_size_mismatch = 0.3; ///< as a logarithm
/// In a picture, an equator is at most this round and the silhouette at least so, and their ends meet more closely.
constexpr double roundest_equator = 0.65;
constexpr double flattest_silhouette = 0.8;
constexpr double picture_precision = 0.3;

/// In the air a loop's plane is known, and says more than its shape: it faces the eye, or else it lies across an axis.
double tilt_cost(const Evidence& evidence, const Vec3& normal) {
    double to_axis = pi;
    for (int axis = 0; axis < 3; ++axis) {
        to_axis = std::min(to_axis, angle_between(normal, Vec3::Unit(axis)));
    }
    return std::min(6.0, 2 * square(angle_between(normal, evidence.drawing.eye) / (to_axis + 1e-3)));
}

/// In its own plane.
Ovality ovality_of(const Outline& outline) {
    const Vec3 x = outline.normal.unitOrthogonal();
    const Vec3 y = outline.normal.cross(x);
    std::vector<Vec2> loop;
    for (const Vec3& point : outline.points) {
        loop.emplace_back((point - outline.centre).dot(x), (point - outline.centre).dot(y));
    }
    return trihedra::ovality_of(loop);
}

void add_sphere_footings(Hypothesis& hypothesis, const Vec3& centre, double radius) {
    for (const int axis : {2, 0, 1}) {
        for (const bool upwards : {true, false}) {
            hypothesis.footings.push_back(
                {Sphere{2 * radius}, {centre, axes_along(Mat3::Identity(), axis, upwards)}, on_face_cost, dimple_cost});
        }
    }
}

std::optional<Hypothesis> crossing_loops(const Drawing& drawing, const Outline& first, const Outline& second) {
    const double size = std::max(first.size, second.size);
    const double precision = drawing.has_depth ? 1 : picture_precision;
    const double cost = crossing_loops_cost + first.cost + second.cost +
                        surprise((first.centre - second.centre).norm() / (precision * usual_eccentricity * size)) +
                        surprise(std::log(first.size / second.size) / (precision * usual_size_mismatch));
    if (cost > hopeless_sphere || share_pieces(first.chain, second.chain) || first.normal.isZero() ||
        second.normal.isZero()) {
        return std::nullopt;
    }
    const auto [flatter, rounder] = std::ranges::minmax({ovality_of(first), ovality_of(second)}, {}, &Ovality::ratio);
    const bool is_pictured = flatter.ratio < roundest_equator && rounder.ratio > flattest_silhouette;
    if (!is_pictured && angle_between(first.normal, second.normal) < least_crossing) {
        return std::nullopt;
    }
    Hypothesis hypothesis{.wireframe = {.curves = {first.points, second.points}},
                          .judged = first.pieces(),
                          .cost = cost + square(rounder.roughness / (2 * drawing.error)),
                          .reason = "two round loops that cross"};
    std::ranges::copy(second.pieces(), std::back_inserter(hypothesis.judged));
    // The hand's way from one loop to the other, in the same stroke.
    for (std::size_t piece = latest_piece(first.chain) + 1; piece < earliest_piece(second.chain); ++piece) {
        if (drawing.pieces[piece].source == first.ink.front().source) {
            hypothesis.judged.push_back(piece);
        }
    }
    add_sphere_footings(hypothesis, (first.centre + second.centre) / 2, rounder.radius);
    return hypothesis;
}

} // namespace

void propose_spheres(const Evidence& evidence, Hypotheses& hypotheses) {
    const Drawing& drawing = evidence.drawing;
    for (const Outline& outline : evidence.latest_outlines()) {
        for (const Outline& later : evidence.latest_outlines()) {
            if (auto sphere = earliest_piece(later.chain) > latest_piece(outline.chain)
                                  ? crossing_loops(drawing, outline, later)
                                  : std::nullopt) {
                hypotheses.push_back(std::move(*sphere));
            }
        }
        const Vec3& normal = outline.normal;
        if (normal.isZero()) {
            continue;
        }
        const Ovality ovality = ovality_of(outline);
        const double stretch = square(std::log(ovality.ratio) / usual_stretch);
        Hypothesis hypothesis{.judged = outline.pieces(),
                              .provisional = true,
                              .open_all_round = true,
                              .reason = "one round loop that faces the eye"};
        hypothesis.cost = outline.cost + (drawing.has_depth ? tilt_cost(evidence, normal) + stretch / 10 : stretch) +
                          square(ovality.roughness / (1.5 * drawing.error));
        for (const Link& link : outline.chain) {
            hypothesis.cost += drawing.pieces[link.piece].is_curved() ? 0 : straight_side_cost;
        }
        if (hypothesis.cost > hopeless_sphere) {
            continue;
        }

        hypothesis.wireframe.curves = {outline.points};
        add_sphere_footings(hypothesis, outline.centre, ovality.radius);
        hypotheses.push_back(std::move(hypothesis));
    }
}

} // namespace trihedra
