#include "xr/eye_camera.hpp"

#include <glm/ext/matrix_clip_space.hpp>

namespace trihedra::xr {

Camera eye_camera(const XrView& eye, const glm::mat4& model_to_room, std::uint32_t image_height) {
    const Pose room_to_eye = to_pose(eye.pose).inverse();
    const float left = std::tan(eye.fov.angleLeft);
    const float right = std::tan(eye.fov.angleRight);
    const float up = std::tan(eye.fov.angleUp);
    const float down = std::tan(eye.fov.angleDown);
    // Up and down change places, since Vulkan's y runs down.
    return {.model_to_eye = room_to_eye.matrix() * model_to_room,
            .projection = glm::frustumRH_ZO(left * near_plane, right * near_plane, up * near_plane, down * near_plane,
                                            near_plane, far_plane),
            .pixels_per_point = radians_per_point * static_cast<float>(image_height) / std::abs(up - down),
            .room_up = room_to_eye.orientation * room_up};
}

} // namespace trihedra::xr
