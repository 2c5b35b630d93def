#pragma once

#include "scene/scene.hpp"

// Meshes made without the modelling kernel.
namespace trihedra::testing {

/// Its faces are numbered -X, +X, -Y, +Y, -Z, +Z.
void add_box(Mesh& mesh, glm::vec3 low, glm::vec3 high);
void add_cylinder(Mesh& mesh, glm::vec3 base, float radius, float height);
void add_sphere(Mesh& mesh, glm::vec3 centre, float radius);

inline constexpr std::uint32_t top_face = 5;

std::shared_ptr<const Mesh> box(glm::vec3 low, glm::vec3 high);
std::shared_ptr<const Mesh> cylinder(glm::vec3 base, float radius, float height);

} // namespace trihedra::testing
