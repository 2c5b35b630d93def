#pragma once

#include "recognition/drawing/outlines.hpp"
#include "recognition/hypothesis.hpp"
#include "recognition/recognise.hpp"
#include "recognition/sketch_plane.hpp"

// One rule per kind of shorthand. A rule only proposes: every hypothesis is weighed against the ink in the same way.
namespace trihedra {

inline constexpr double pull_drawn_backwards_cost = 2;
/// Of standing a shape on an end that has no ink.
inline constexpr double undrawn_base_cost = 4.5;
/// Of cutting with a shape whose far end is drawn as a solid's would be: a pocket's could not be seen so.
inline constexpr double pictured_cut_cost = 2.5;

struct Evidence {
    const Drawing& drawing;
    std::span<const Outline> outlines;
    /// The sets of axes that the ink may follow: the model's first, then those of oblique and curved faces under it,
    /// whose Z is the face's normal.
    std::span<const Mat3> axes;
    const Context& context;
    int first_fresh = 0; ///< strokes before this one are left over from earlier features

    /// Those that rules look among which take one or two loops, so that their work does not grow with the ink.
    std::span<const Outline> latest_outlines() const {
        constexpr std::size_t count = 10;
        return outlines.last(std::min(outlines.size(), count));
    }

    /// What default sizes are shares of.
    double overall_size(double ink_size) const {
        return context.part.solids > 0 ? std::max(ink_size, context.part.bounds.sizes().maxCoeff()) : ink_size;
    }
};

/// Calls `visit(outline, plane, needs_anchor)` for every plane that each outline may lie in. Only a face can justify
/// axes other than the model's.
template <typename Visit>
void for_each_outline_plane(const Evidence& evidence, std::span<const Outline> outlines, Visit visit) {
    for (const Outline& outline : outlines) {
        for (const Mat3& axes : evidence.axes) {
            const bool faces_own = !axes.isIdentity();
            for (int normal = faces_own ? 2 : 0; normal < 3; ++normal) {
                if (const auto plane = SketchPlane::across(evidence.drawing, axes, normal, outline.centre)) {
                    visit(outline, *plane, faces_own);
                }
            }
        }
    }
}

using Hypotheses = std::vector<Hypothesis>;

void propose_boxes(const Evidence& evidence, Hypotheses& hypotheses);
void propose_walls(const Evidence& evidence, Hypotheses& hypotheses);
void propose_ribs(const Evidence& evidence, Hypotheses& hypotheses);
void propose_extrusions(const Evidence& evidence, Hypotheses& hypotheses);
void propose_cylinder_pictures(const Evidence& evidence, Hypotheses& hypotheses);
void propose_spheres(const Evidence& evidence, Hypotheses& hypotheses);
void propose_cones(const Evidence& evidence, Hypotheses& hypotheses);
void propose_turned(const Evidence& evidence, Hypotheses& hypotheses);
void propose_sweeps(const Evidence& evidence, Hypotheses& hypotheses);
void propose_loft(const Evidence& evidence, Hypotheses& hypotheses);
void propose_blends(const Evidence& evidence, Hypotheses& hypotheses);

inline constexpr std::array shape_rules{
    propose_boxes,   propose_walls, propose_ribs,   propose_extrusions, propose_cylinder_pictures,
    propose_spheres, propose_cones, propose_turned, propose_sweeps,     propose_loft,
    propose_blends};

} // namespace trihedra
