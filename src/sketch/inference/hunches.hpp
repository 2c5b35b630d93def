// The relations that nearly hold in a profile, and so were probably meant to.
#pragma once

#include "sketch/inference/admit.hpp"

namespace trihedra::inference {

// How much each sort of relation is believed where it holds exactly.
inline constexpr double level_belief = 1;
inline constexpr double tangent_belief = 0.95;
inline constexpr double concentric_belief = 0.8;
inline constexpr double regular_belief = 0.8;
inline constexpr double aligned_belief = 0.72;
inline constexpr double equal_radius_belief = 0.72;
inline constexpr double symmetry_belief = 0.58;
inline constexpr double slope_belief = 0.44;
inline constexpr double equal_length_belief = 0.34;

/// How far a hand may be off, which is less among small details.
struct Leeway {
    double wobble = 0; ///< mm

    /// So many times the wobble near a detail of that size; for exact curves, only rounding.
    double of(double times, double detail) const;
    /// For the direction of a line of that length, within the limits.
    double turning(double length, double least, double most) const;
};

void offer_directions(const Sketch& sketch, const Leeway& leeway, Candidates& candidates);
void offer_tangents(const Sketch& sketch, const Leeway& leeway, Candidates& candidates);
void offer_regular_polygons(const Sketch& sketch, const Leeway& leeway, Candidates& candidates);
void offer_concentric_curves(const Sketch& sketch, const Leeway& leeway, Candidates& candidates);
void offer_equal_radii(const Sketch& sketch, const Leeway& leeway, Candidates& candidates);
void offer_alignments(const Sketch& sketch, const Leeway& leeway, Candidates& candidates);
void offer_symmetries(const Sketch& sketch, const Leeway& leeway, Candidates& candidates);
void offer_slopes(const Sketch& sketch, const Leeway& leeway, Candidates& candidates);
void offer_equal_lengths(const Sketch& sketch, const Leeway& leeway, Candidates& candidates);

/// A sketch's own curves of one kind.
template <typename Kind>
std::vector<std::pair<CurveId, Kind>> all_of_kind(const Sketch& sketch) {
    std::vector<std::pair<CurveId, Kind>> found;
    for (const Chain& chain : sketch.chains) {
        for (const SketchCurve& own : chain.curves) {
            if (const auto* kind = std::get_if<Kind>(&own.curve)) {
                found.emplace_back(own.id, *kind);
            }
        }
    }
    return found;
}

/// The circles that its circles and arcs lie on.
std::vector<std::pair<CurveId, Circle>> all_round(const Sketch& sketch);

/// From a direction to the nearer sense of another, in radians.
double skew_between(const Vec2& one, const Vec2& other);

} // namespace trihedra::inference
