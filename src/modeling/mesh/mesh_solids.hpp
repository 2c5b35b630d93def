#pragma once

#include "base/result.hpp"
#include "modeling/body.hpp"
#include "modeling/solid_mesh.hpp"

namespace trihedra {

/// A mesh for each solid of the shape, which has one of `labels` each, or none at all. The deflection is in mm, and
/// is raised if it would take millions of triangles.
Result<std::vector<SolidMesh>> mesh_solids(const TopoDS_Shape& shape, const SolidLabels& labels, double deflection);

} // namespace trihedra
