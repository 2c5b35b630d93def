#pragma once

#include "exchange/mesh/closed_mesh.hpp"

#include <span>
#include <string>

namespace trihedra {

/// The bytes of a binary glTF file, in metres with Y up: the model's (X, Y, Z) is its (X, Z, -Y). It has a node for
/// each body, which moves it by `origin`.
std::string to_glb(std::span<const MeshBody> bodies, const Vec3& origin);

} // namespace trihedra
