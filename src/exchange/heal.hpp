#pragma once

#include "base/result.hpp"
#include "modeling/body.hpp"

namespace trihedra {

/// mm. Repairs close no wider gap.
inline constexpr double widest_gap = 0.01;

/// The solids of a shape from another program, repaired where they are invalid. Without any, those that its faces
/// enclose. Fails rather than leave one out.
Result<std::vector<TopoDS_Shape>> healed_solids(const TopoDS_Shape& shape);

} // namespace trihedra
