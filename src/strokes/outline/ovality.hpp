#pragma once

#include "geometry/geometry.hpp"

#include <span>

namespace trihedra {

/// The ellipse with the same area and second moments as a loop.
struct Ovality {
    double ratio = 1; ///< of its least axis to its greatest
    Vec2 long_way;
    double roughness = 0; ///< the RMS distance of the loop's points from it, as a share of the radius
    Vec2 centre;
    double radius = 0; ///< of a circle of its area
};

Ovality ovality_of(std::span<const Vec2> loop);

} // namespace trihedra
