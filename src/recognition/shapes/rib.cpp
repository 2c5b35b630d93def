// A rib of the default thickness and height from one line on a face.
#include "recognition/shapes/box_fit.hpp"
#include "recognition/shapes/shapes.hpp"

namespace trihedra {
namespace {

constexpr double rib_cost = 5.5;
constexpr double groove_cost = 1;
/// A shorter line, in thicknesses, is a slip of the pen.
constexpr double shortest_rib = 4;

} // namespace

void propose_ribs(const Evidence& evidence, Hypotheses& hypotheses) {
    const Drawing& drawing = evidence.drawing;
    const Defaults& defaults = evidence.context.rules.defaults;
    const std::size_t last = drawing.pieces.size() - 1;
    const Piece& piece = drawing.pieces[last];
    if (evidence.context.part.solids == 0 || piece.is_curved() || !piece.starts_stroke) {
        return;
    }
    for (const Mat3& axes : evidence.axes) {
        const Mat3 steps = seen_steps(drawing, axes);
        for (int along = 0; along < 3; ++along) {
            Vec3 sizes = Vec3::Constant(defaults.rib_thickness_share * evidence.overall_size(0));
            const double length = std::abs(piece.chord().dot(steps.col(along))) / steps.col(along).squaredNorm();
            if (!(length > shortest_rib * sizes[along]) ||
                angle_between(steps.col(along), piece.chord()) > drawing.axis_angle) {
                continue;
            }
            const Vec3 middle = (piece.from + piece.to) / 2;
            Hypothesis& hypothesis = hypotheses.emplace_back(Hypothesis{
                .wireframe = {{{middle - steps.col(along) * length / 2, middle + steps.col(along) * length / 2}}},
                .defining = {last},
                .cost = rib_cost,
                .provisional = true,
                .needs_anchor = true,
                .reason = "one line on a face, given the default thickness and height"});
            for (const int up : {(along + 1) % 3, (along + 2) % 3}) {
                Vec3 rib = sizes;
                rib[along] = length;
                rib[up] = defaults.rib_height_share * evidence.overall_size(0);
                for (const int end : {0, 1}) {
                    const Vec3 low = middle - axes * rib / 2 + (0.5 - end) * rib[up] * axes.col(up);
                    hypothesis.footings.emplace_back(box_footing(low, axes, rib, up, end)).cut_cost = groove_cost;
                }
            }
        }
    }
}

} // namespace trihedra
