#pragma once

#include "render/shader_data.hpp"
#include "scene/camera.hpp"

#include <span>

namespace trihedra::render {

/// The person behind one camera or two. What both eyes must agree on, such as the light and the way that labels
/// face, is decided here once.
class Viewer {
public:
    Viewer(std::span<const Camera> cameras, glm::vec2 viewport);

    const std::array<ViewData, max_views>& views() const { return views_; }
    glm::vec2 viewport() const { return viewport_; }
    float pixels_per_point() const { return views_[0].pixels_per_point; }

    /// A unit vector in model space.
    glm::vec3 towards_light() const;

    /// The model length that looks one point long at `at`.
    float mm_per_point(glm::vec3 at) const;

    /// In a parallel view its origin is moved to the nearest pixel corner, which keeps text sharp.
    Billboard billboard(glm::vec3 at) const;

private:
    bool is_parallel() const { return views_[0].eye.w == 0; }

    std::array<ViewData, max_views> views_{};
    glm::vec2 viewport_;
    // In model space:
    glm::vec3 between_eyes_{0};
    glm::mat3 eye_axes_{1};
    glm::vec3 up_{0};
    glm::vec3 level_right_{0}; ///< the eye's right, without the head's roll
    float eye_units_per_mm_ = 1;
};

} // namespace trihedra::render
