#pragma once

#include "part/built_part.hpp"

#include <string>

namespace trihedra {

/// The bytes of a binary glTF file, in metres with Y up: the model's (X, Y, Z) is its (X, Z, -Y).
Result<std::string> to_glb(const BuiltPart& part, const std::string& name);

} // namespace trihedra
