// A sphere from one round loop that faces the eye.
#include "recognition/profiles.hpp"
#include "recognition/shapes/shapes.hpp"

namespace trihedra {
namespace {

/// With these, a lone loop is a sphere down to an axis ratio of about 0.7, between a drawn circle's and an isometric
/// circle's. Below that it is a profile that waits for its pull.
constexpr double usual_stretch = 0.2;
constexpr double on_face_cost = 2; ///< a loop on a face is more probably a circle in that face
constexpr double dimple_cost = 1;
constexpr double straight_side_cost = 1.5;
constexpr double hopeless_sphere = 12;

Vec3 normal_of(const Outline& outline) {
    Vec3 sum = Vec3::Zero();
    for (std::size_t i = 0; i < outline.points.size(); ++i) {
        sum += (outline.points[i] - outline.centre)
                   .cross(outline.points[(i + 1) % outline.points.size()] - outline.centre);
    }
    return sum.normalized();
}

/// In the air a loop's plane is known, and says more than its shape: it faces the eye, or else it lies across an axis.
double tilt_cost(const Evidence& evidence, const Vec3& normal) {
    double to_axis = pi;
    for (int axis = 0; axis < 3; ++axis) {
        to_axis = std::min(to_axis, angle_between(normal, Vec3::Unit(axis)));
    }
    return std::min(6.0, 2 * square(angle_between(normal, evidence.drawing.eye) / (to_axis + 1e-3)));
}

} // namespace

void propose_spheres(const Evidence& evidence, Hypotheses& hypotheses) {
    const Drawing& drawing = evidence.drawing;
    for (const Outline& outline : evidence.outlines) {
        const Vec3 normal = drawing.has_depth ? normal_of(outline) : drawing.eye;
        if (normal.isZero()) {
            continue;
        }
        const Vec3 x = normal.unitOrthogonal();
        const Vec3 y = normal.cross(x);
        std::vector<Vec2> loop;
        double radius = 0;
        for (const Vec3& point : outline.points) {
            loop.emplace_back((point - outline.centre).dot(x), (point - outline.centre).dot(y));
            radius += loop.back().norm() / static_cast<double>(outline.points.size());
        }
        const Ovality ovality = ovality_of(loop);
        const double stretch = square(std::log(ovality.ratio) / usual_stretch);
        Hypothesis hypothesis{
            .defining = pieces_of(outline.chain), .provisional = true, .reason = "one round loop that faces the eye"};
        hypothesis.cost = outline.cost + (drawing.has_depth ? tilt_cost(evidence, normal) + stretch / 10 : stretch) +
                          square(ovality.roughness / (1.5 * drawing.error));
        for (const Link& link : outline.chain) {
            hypothesis.cost += drawing.pieces[link.piece].is_curved() ? 0 : straight_side_cost;
        }
        if (hypothesis.cost > hopeless_sphere) {
            continue;
        }
        hypothesis.judged = hypothesis.defining;
        hypothesis.wireframe.curves = {outline.points};
        for (const int axis : {2, 0, 1}) {
            for (const bool upwards : {true, false}) {
                hypothesis.footings.push_back({Sphere{2 * radius},
                                               {outline.centre, axes_along(Mat3::Identity(), axis, upwards)},
                                               on_face_cost,
                                               dimple_cost});
            }
        }
        hypotheses.push_back(std::move(hypothesis));
    }
}

} // namespace trihedra
