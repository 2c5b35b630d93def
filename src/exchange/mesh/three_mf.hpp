#pragma once

#include "base/result.hpp"
#include "exchange/mesh/closed_mesh.hpp"

#include <span>
#include <string>

namespace trihedra {

/// The bytes of a 3MF package, in mm, with an object for each body.
Result<std::string> to_3mf(std::span<const MeshBody> bodies, const std::string& title);

} // namespace trihedra
