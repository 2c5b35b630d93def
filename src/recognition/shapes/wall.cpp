// A wall of the default thickness from two of its edges.
#include "recognition/shapes/box_fit.hpp"
#include "recognition/shapes/shapes.hpp"

namespace trihedra {
namespace {

constexpr double wall_cost = 6;
constexpr double one_sided_cost = 0.3; ///< the lines are a face of the wall rather than its middle
constexpr double lying_cost = 1;       ///< flat on its anchor, it is more likely the start of a pad
constexpr double pushed_cost = 1;

double default_thickness(const Evidence& evidence, double ink_size) {
    const Defaults& defaults = evidence.context.rules.defaults;
    if (defaults.wall_thickness > 0) {
        return defaults.wall_thickness;
    }
    return defaults.wall_thickness_share * evidence.overall_size(ink_size);
}

Hypothesis wall_hypothesis(const Evidence& evidence, const BoxFit& fit, const Mat3& axes) {
    Hypothesis hypothesis{.wireframe = fit.wireframe(),
                          .defining = {fit.edges[0].piece, fit.edges[1].piece},
                          .cost = wall_cost,
                          .provisional = true,
                          .needs_anchor = !axes.isIdentity(),
                          .reason = "lines in two directions, given the default thickness"};
    const int thin = 3 - fit.edges[0].axis - fit.edges[1].axis;
    Vec3 sizes = fit.sizes;
    sizes[thin] = default_thickness(evidence, sizes.maxCoeff());
    const auto stand = [&](double share_below, int axis, int end, double cost) {
        const Vec3 low = fit.corner - share_below * sizes[thin] * axes.col(thin);
        Footing& footing = hypothesis.footings.emplace_back(box_footing(low, axes, sizes, axis, end));
        footing.cost = cost;
        footing.cut_cost = pushed_cost;
    };
    for (const double share_below : {0.5, 0.0, 1.0}) {
        for (const int axis : {(thin + 1) % 3, (thin + 2) % 3}) {
            for (const int end : {0, 1}) {
                if (fit.drawn_in_face(axis, end, 3 - thin - axis) > 0) {
                    stand(share_below, axis, end, share_below == 0.5 ? 0 : one_sided_cost);
                }
            }
        }
    }
    stand(0, thin, 0, lying_cost);
    stand(1, thin, 1, lying_cost);
    return hypothesis;
}

} // namespace

void propose_walls(const Evidence& evidence, Hypotheses& hypotheses) {
    for (const Mat3& axes : evidence.axes) {
        for (const BoxFit& fit : fit_boxes(evidence.drawing, seen_steps(evidence.drawing, axes), 2)) {
            hypotheses.push_back(wall_hypothesis(evidence, fit, axes));
        }
    }
}

} // namespace trihedra
