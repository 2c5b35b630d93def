#include "render/viewer.hpp"

#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

namespace trihedra::render {
namespace {

/// A window has no room, so it is lit as if the viewer looked down at the isometric angle.
constexpr glm::vec3 isometric_up_in_eye{0, 0.8165F, 0.5774F};

/// The light hangs overhead and this far to the left, which spaces the three isometric faces evenly in tone.
constexpr float light_lean = 0.5F;

float scale_of(const Camera& camera) {
    return glm::length(glm::vec3(camera.model_to_eye[0]));
}

ViewData view_data(const Camera& camera, glm::vec2 viewport) {
    const glm::mat4 eye_to_model = glm::inverse(camera.model_to_eye);
    const bool parallel = camera.projection[2][3] == 0;
    return {.model_to_clip = camera.projection * camera.model_to_eye,
            .clip_to_eye = glm::inverse(camera.projection),
            .eye = parallel ? glm::vec4(glm::normalize(glm::vec3(eye_to_model[2])), 0)
                            : glm::vec4(glm::vec3(eye_to_model[3]), 1),
            .room_up = camera.room_up ? glm::vec4(*camera.room_up, 1) : glm::vec4(0),
            .mm_per_pixel = 2 / (std::abs(camera.projection[1][1]) * viewport.y * scale_of(camera)),
            .pixels_per_point = camera.pixels_per_point};
}

} // namespace

Viewer::Viewer(std::span<const Camera> cameras, glm::vec2 viewport)
    : viewport_(viewport), eye_units_per_mm_(scale_of(cameras.front())) {
    for (std::size_t i = 0; i < cameras.size(); ++i) {
        views_.at(i) = view_data(cameras[i], viewport);
        between_eyes_ += glm::vec3(views_[i].eye) / static_cast<float>(cameras.size());
    }
    eye_axes_ = glm::transpose(glm::mat3(cameras.front().model_to_eye)) / eye_units_per_mm_;
    const glm::vec3 up = cameras.front().room_up.value_or(isometric_up_in_eye);
    up_ = eye_axes_ * up;
    // With the head right over on its side nothing is level, and the head's own right has to do.
    const glm::vec3 level = eye_axes_[0] - up_ * up.x;
    level_right_ = glm::length(level) > 0.01F ? glm::normalize(level) : eye_axes_[0];
}

glm::vec3 Viewer::towards_light() const {
    return glm::normalize(up_ - light_lean * level_right_);
}

float Viewer::mm_per_point(glm::vec3 at) const {
    // By distance rather than depth, so that things keep their size while the head turns.
    const float w = is_parallel() ? 1 : glm::distance(at, between_eyes_) * eye_units_per_mm_;
    return views_[0].mm_per_pixel * w * pixels_per_point();
}

Billboard Viewer::billboard(glm::vec3 at) const {
    const float point = mm_per_point(at);
    if (is_parallel()) {
        const glm::vec2 pixel = (glm::vec2(views_[0].model_to_clip * glm::vec4(at, 1)) + 1.F) / 2.F * viewport_;
        const glm::vec2 nudge = (glm::round(pixel) - pixel) * views_[0].mm_per_pixel;
        return {at + eye_axes_[0] * nudge.x - eye_axes_[1] * nudge.y, eye_axes_[0] * point, eye_axes_[1] * point};
    }
    const glm::vec3 normal = glm::normalize(between_eyes_ - at);
    const glm::vec3 up = glm::normalize(glm::cross(normal, level_right_));
    return {at, glm::cross(up, normal) * point, up * point};
}

} // namespace trihedra::render
