#pragma once

#include "scene/scene.hpp"

#include <glm/mat4x4.hpp>

namespace trihedra {

/// One eye's or one window's view of a scene.
struct Camera {
    glm::mat4 model_to_eye{1}; ///< rigid but for a uniform scale; the eye looks along -Z with Y up
    glm::mat4 projection{1};   ///< to Vulkan's clip space: y down, depth from 0 (near) to 1
    float pixels_per_point = 1;
    /// In a headset, the room's up in eye space: backdrop, light and labels then stay level as the head turns.
    std::optional<glm::vec3> room_up;
};

struct Sphere3 {
    glm::vec3 centre{0};
    float radius = 0;
};

/// Encloses the solid, the ghosts and the lines. Nothing for a scene that has none.
std::optional<Sphere3> bounding_sphere(const Scene& scene);

/// A parallel view with Z up, centred on `target`, `span` mm wide. Its depth range takes in all of `contents`.
Camera orthographic_camera(glm::vec3 towards_eye, glm::vec3 target, float span, float aspect, const Sphere3& contents);

} // namespace trihedra
