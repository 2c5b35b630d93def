#pragma once

#include "scene/camera.hpp"
#include "xr/runtime/openxr.hpp"

namespace trihedra::xr {

// In metres. The near plane lets the wearer look into a hole.
inline constexpr float near_plane = 0.03F;
inline constexpr float far_plane = 100;

Camera eye_camera(const XrView& eye, const glm::mat4& model_to_room, std::uint32_t image_height);

} // namespace trihedra::xr
