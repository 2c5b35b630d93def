#pragma once

#include "base/result.hpp"
#include "modeling/body.hpp"
#include "modeling/builder.hpp"
#include "part/feature.hpp"

namespace trihedra {

enum class Effect {
    changed,
    missed,  ///< a cut that at most touches the solid
    emptied, ///< nothing is left of it
};

struct Combined {
    Effect effect = Effect::changed;
    Body body; ///< if it changed: checked, with its faces merged and its names carried over
};

/// A boolean of two single solids, neither of which is changed.
Result<Combined> combine_solids(const Body& part, const Body& tool, Operation operation, const Cancelled& cancelled);

/// The solids that two single solids share. Throws a Standard_Failure if they cannot be found.
std::vector<TopoDS_Shape> common_solids(const TopoDS_Shape& first, const TopoDS_Shape& second,
                                        const Cancelled& cancelled);

} // namespace trihedra
