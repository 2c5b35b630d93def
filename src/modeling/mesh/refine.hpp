#pragma once

#include "modeling/mesh/fill.hpp"

#include <functional>

namespace trihedra {

/// Triangles over a region of a surface's parameters.
struct SurfaceMesh {
    std::vector<Vec2> parameters; ///< scaled, so that the surface bends about as much in a step of either
    std::vector<Vec3> points;
    std::vector<Corners> triangles; ///< counter-clockwise in the parameters
};

struct SurfacePoint {
    Vec3 at;
    Vec3 normal; ///< zero where the surface has none
};

/// Divides the inner edges until none lies further than `deflection` from the surface. The boundary stays as it is.
/// False if that takes too many points.
bool refine(SurfaceMesh& mesh, const std::function<SurfacePoint(const Vec2&)>& surface, double deflection);

} // namespace trihedra
