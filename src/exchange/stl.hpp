#pragma once

#include "part/built_part.hpp"

namespace trihedra {

/// The bytes of a binary STL file, in mm.
std::string to_stl(const BuiltPart& part);

} // namespace trihedra
