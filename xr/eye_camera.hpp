#pragma once

#include "scene/camera.hpp"
#include "xr/openxr.hpp"

namespace trihedra::xr {

Camera eye_camera(const XrView& eye, const glm::mat4& model_to_room, std::uint32_t image_height);

} // namespace trihedra::xr
