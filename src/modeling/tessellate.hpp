#pragma once

#include "modeling/body.hpp"
#include "part/built_part.hpp"

namespace trihedra {

/// The faces, edges and measures of a body that has been checked; its list of features is left empty.
BuiltPart tessellate(const Body& body);

} // namespace trihedra
