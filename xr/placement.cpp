#include "xr/placement.hpp"

#include <glm/gtc/matrix_transform.hpp>

namespace trihedra::xr {
namespace {

// From the eyes, in metres: within reach of a bent arm, and 27° down, which is in view with the head level.
constexpr float ahead = 0.45F;
constexpr float below = 0.23F;

/// m. A part of greater radius is set further back by the difference, so that the wearer is not inside it.
constexpr float roomy_radius = 0.2F;

/// Where the wearer faces, even while looking straight down: the top of the head then points that way.
glm::vec3 heading(const Pose& head) {
    const glm::vec3 gaze = head.orientation * glm::vec3(0, 0, -1);
    const glm::vec3 facing = gaze - head.orientation * room_up * gaze.y;
    const glm::vec3 level(facing.x, 0, facing.z);
    return glm::length(level) > 0.01F ? glm::normalize(level) : glm::vec3(0, 0, -1);
}

} // namespace

Placement Placement::in_front_of(const Pose& head, const Sphere3& work) {
    const glm::vec3 forward = heading(head);
    const glm::vec3 right = glm::cross(forward, room_up);
    Placement placement;
    placement.pose.orientation =
        glm::quat_cast(glm::mat3(glm::normalize(right - forward), glm::normalize(right + forward), room_up));
    const float distance = ahead + std::max(0.F, work.radius / placement.mm_per_metre - roomy_radius);
    placement.pose.position = head.position + (forward - room_up * (below / ahead)) * distance -
                              placement.pose.orientation * (work.centre / placement.mm_per_metre);
    return placement;
}

glm::mat4 Placement::model_to_room() const {
    return glm::scale(pose.matrix(), glm::vec3(1 / mm_per_metre));
}

Pose Placement::to_model(const Pose& in_room) const {
    const Pose relative = pose.inverse() * in_room;
    return {relative.position * mm_per_metre, relative.orientation};
}

} // namespace trihedra::xr
