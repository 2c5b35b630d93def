#pragma once

#include "base/result.hpp"
#include "modeling/body.hpp"
#include "modeling/solid_mesh.hpp"

namespace trihedra {

/// Whether a mesh of that area encloses the solid's volume, once its points have moved by up to `rounding` mm more.
bool can_be_mesh_of(const SolidMesh& solid, double area, double volume, double rounding);

/// A mesh for each solid of the shape, which has one of `labels` each, or none at all. The deflection is in mm, and
/// is raised if it would take millions of triangles.
Result<std::vector<SolidMesh>> mesh_solids(const TopoDS_Shape& shape, const SolidLabels& labels, double deflection);

} // namespace trihedra
