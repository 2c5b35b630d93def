#pragma once

#include "modeling/body.hpp"
#include "modeling/builder.hpp"

namespace trihedra {

/// Checked solids with their coplanar faces merged and their names carried over. Neither operand is changed, and either
/// may have solids that touch or overlap: those stay apart unless added material joins them.
Result<Body> combine(const Body& part, const Body& tool, Operation operation, const Cancelled& cancelled);

/// What each solid of the part shares with one solid. Throws a Standard_Failure if that cannot be found.
std::vector<TopoDS_Shape> shared_solids(const TopoDS_Shape& part, const TopoDS_Shape& solid,
                                        const Cancelled& cancelled);

} // namespace trihedra
