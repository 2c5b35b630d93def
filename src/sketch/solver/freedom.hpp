// What happens to all that no constraint fixes.
#pragma once

#include "sketch/solver/newton.hpp"

namespace trihedra::solver {

/// Measures to keep as they are at rest, the dearest first: radii and thicknesses, overall sizes, directions, places.
Equations kept_sizes(const Unknowns& unknowns);

/// For dragging: radii, and then every point's place, beginning farthest from `hand`.
Equations kept_places(const Unknowns& unknowns, const Vec2& hand);

/// The overall sizes along x and y.
Equations kept_extents(const Unknowns& unknowns);

/// Where the profile as a whole is.
Equations kept_anchor(const Unknowns& unknowns);

/// Holds the corners of a turned section on its axis. Empty for any other sketch.
Equations kept_on_axis(const Unknowns& unknowns);

/// For when sizes cannot all be kept: everything then gives in proportion.
std::vector<Spring> proportions(const Unknowns& unknowns);

/// For tidying ink: everything moves as little as it can, and the corners of small details least.
std::vector<Spring> positions(const Unknowns& unknowns);

} // namespace trihedra::solver
