#pragma once

#include "exchange/mesh/closed_mesh.hpp"

namespace trihedra {

/// Fills the gaps in a mesh that are no wider than `width` mm on average. They arise where two faces divide their edge
/// differently, as at an edge that is shorter than the solid's tolerance.
void fill_cracks(ClosedMesh& mesh, double width);

} // namespace trihedra
