#include "scene/camera.hpp"

#include <glm/gtc/matrix_transform.hpp>

#include <limits>

namespace trihedra {

std::optional<Sphere3> bounding_sphere(const Scene& scene) {
    glm::vec3 low(std::numeric_limits<float>::max());
    glm::vec3 high = -low;
    const auto include = [&](glm::vec3 point) {
        low = glm::min(low, point);
        high = glm::max(high, point);
    };
    const auto include_mesh = [&](const std::shared_ptr<const Mesh>& mesh) {
        if (mesh) {
            for (const MeshVertex& vertex : mesh->vertices) {
                include(vertex.position);
            }
        }
    };
    include_mesh(scene.solid);
    for (const Ghost& ghost : scene.ghosts) {
        include_mesh(ghost.mesh);
    }
    for (const Polyline& line : scene.lines) {
        for (const glm::vec3 point : line.points) {
            include(point);
        }
    }
    if (low.x > high.x) {
        return std::nullopt;
    }
    return Sphere3{(low + high) / 2.F, glm::distance(low, high) / 2};
}

Camera orthographic_camera(glm::vec3 towards_eye, glm::vec3 target, float span, float aspect, const Sphere3& contents) {
    // The ground grid runs on past the contents to the edges of the picture.
    const float depth = glm::distance(target, contents.centre) + contents.radius + 2 * span / std::min(aspect, 1.F);
    const float half_width = span / 2;
    const float half_height = half_width / aspect;
    return {.model_to_eye = glm::lookAtRH(target + glm::normalize(towards_eye) * depth, target, {0, 0, 1}),
            .projection = glm::orthoRH_ZO(-half_width, half_width, half_height, -half_height, 0.F, 2 * depth)};
}

} // namespace trihedra
