#pragma once

#include "geometry/profile.hpp"

#include <optional>

// Reads ink that lies in a known plane, in its true shape, as the simplest path that explains it.

namespace trihedra {

/// Ink that was drawn without lifting the pen.
struct InkRun {
    std::vector<Vec2> points;
    std::vector<double> times; ///< ms; one per point, or none
};

enum class OutlineKind { circle, rectangle, free };

struct OutlineReading {
    OutlineKind kind = OutlineKind::free;
    Path path; ///< ends joined, and lines along x or y where they nearly are
    /// How unlikely it is that this was meant and came out so, as about twice a negative log-likelihood. A neat circle
    /// or rectangle costs next to nothing, so that readings of the same ink in different planes can be compared.
    double cost = 0;

    double wobble = 0; ///< the RMS distance of the ink from the path
};

/// How the ink was seen while it was drawn.
struct OutlineView {
    /// For a plane seen at a slant, the direction in it that is not foreshortened. People misjudge the other.
    std::optional<Vec2> true_direction;
    double looseness = 1; ///< how much rougher than usual the hand is known to be, from what the plane does not show
};

/// The readings of runs that follow one another round a loop, likeliest first and each unlike the others. The runs may
/// leave gaps, overlap and overshoot. No path crosses itself.
std::vector<OutlineReading> read_outline(std::span<const InkRun> runs, const OutlineView& view = {});

/// The likeliest reading of runs that follow one another from one free end to another. Empty if they have no extent.
Path read_open_path(std::span<const InkRun> runs);

} // namespace trihedra
