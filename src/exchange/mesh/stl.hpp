#pragma once

#include "exchange/mesh/closed_mesh.hpp"

#include <span>
#include <string>

namespace trihedra {

/// The bytes of a binary STL file, in mm.
std::string to_stl(std::span<const MeshBody> bodies);

} // namespace trihedra
