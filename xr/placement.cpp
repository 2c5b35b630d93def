#include "xr/placement.hpp"

#include <glm/gtc/matrix_transform.hpp>

namespace trihedra::xr {
namespace {

// Ahead of the eyes and below them, in metres: within reach of a bent arm, and 27° down, which is in view with the head
// level.
constexpr glm::vec2 standing_reach{0.45F, 0.23F};
/// Nearer, since a chair does not lean in, and clear of a desk.
constexpr glm::vec2 seated_reach{0.4F, 0.16F};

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

Placement Placement::in_front_of(const Pose& head, const Sphere3& work, float mm_per_metre, bool seated) {
    const float ahead = (seated ? seated_reach : standing_reach).x;
    const float below = (seated ? seated_reach : standing_reach).y;
    const glm::vec3 forward = heading(head);
    const glm::vec3 right = glm::cross(forward, room_up);
    Placement placement{.mm_per_metre = mm_per_metre};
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

void Placement::scale_about(glm::vec3 point, float new_mm_per_metre) {
    pose.position = point + (pose.position - point) * (mm_per_metre / new_mm_per_metre);
    mm_per_metre = new_mm_per_metre;
}

void Placement::turn_about(glm::vec3 point, const glm::quat& turn) {
    pose = Pose{point, turn} * Pose{-point} * pose;
}

Pose Placement::to_model(const Pose& in_room) const {
    const Pose relative = pose.inverse() * in_room;
    return {relative.position * mm_per_metre, relative.orientation};
}

} // namespace trihedra::xr
