#pragma once

#include "modeling/body.hpp"
#include "modeling/builder.hpp"

namespace trihedra {

/// A checked solid with its coplanar faces merged and its names carried over. Neither operand is changed.
Result<Body> combine(const Body& part, const Body& tool, Operation operation, const Cancelled& cancelled);

/// The solids that both shapes hold, unchecked.
std::vector<TopoDS_Shape> shared_solids(const TopoDS_Shape& first, const TopoDS_Shape& second,
                                        const Cancelled& cancelled);

} // namespace trihedra
