#pragma once

#include "part/built_part.hpp"

#include <string>

namespace trihedra {

/// The bytes of a 3MF package, in mm.
Result<std::string> to_3mf(const BuiltPart& part, const std::string& name);

} // namespace trihedra
