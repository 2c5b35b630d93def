#pragma once

#include "manufacturing/machining/solids.hpp"

// Solids that are a flat profile, swept straight.
namespace trihedra::manufacturing {

/// The profiles that faces of one plane make between them, moved along that plane's normal and swept along it from one
/// distance to another. The faces all look along the normal, and share their edges where they meet.
Solids swept_together(const std::vector<TopoDS_Shape>& faces, const Vec3& point, const Vec3& normal,
                      const Range& distances);

/// A sweep along the direction, made anew with no face in pieces. Any other solid is left as it is.
Solid tidied(const Solid& solid, const Vec3& direction, const Booleans& booleans);

/// The heights of its faces across the direction, rising, if all its others run along it. Otherwise none.
std::vector<double> levels_of(const Solid& solid, const Vec3& direction, double tolerance);

/// What a tool sweeps on its way in: the faces that look along the direction, drawn out that way by `length`.
Solids tool_path(const Solid& solid, const Vec3& direction, double length);

} // namespace trihedra::manufacturing
