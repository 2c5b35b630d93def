#pragma once

#include "scene/scene.hpp"

namespace trihedra {

/// What is left of a closed mesh where `dot(point, normal) <= offset`. The cut is filled with a hatched face of the
/// number `cap_face`. `normal` is a unit vector.
Mesh cut_open(const Mesh& mesh, glm::vec3 normal, float offset, std::uint32_t cap_face);

} // namespace trihedra
