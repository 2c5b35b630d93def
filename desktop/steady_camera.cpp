#include "desktop/steady_camera.hpp"

#include "editor/presentation/ink_display.hpp"

#include <glm/gtc/matrix_transform.hpp>

namespace trihedra {
namespace {

/// s. Takes out a head's tremor and nods, which are at 2 Hz and above, and still keeps up with a turn.
constexpr double settling_time = 0.3;
constexpr double arrived = 1e-3;              ///< m, or radians
constexpr double field_of_view = radians(50); ///< from top to bottom
/// Straight up or down no direction is level.
constexpr double steepest_sine = 0.98;

// In metres.
constexpr double near_plane = 0.05;
constexpr double far_plane = 100;
constexpr double head_radius = 0.16;
constexpr double work_distance = 0.5;

} // namespace

void SteadyCamera::follow(const Presence& wearer, double seconds) {
    const double share = std::exchange(started_, true) ? 1 - std::exp(-seconds / settling_time) : 1;
    const Mat3& axes = wearer.head->axes;
    Vec3 gaze = -axes.col(2);
    if (const double sine = gaze.dot(wearer.up); std::abs(sine) > steepest_sine) {
        gaze = (gaze - 0.2 * sine * axes.col(1)).normalized();
    }
    head_ = wearer.head->origin;
    mm_per_metre_ = wearer.mm_per_metre;
    eye_ += share * (head_ - eye_);
    gaze_ = (gaze_ + share * (gaze - gaze_)).normalized();
    up_ = (up_ + share * (wearer.up - up_)).normalized();
    moving_ = (head_ - eye_).norm() / mm_per_metre_ + (gaze - gaze_).norm() + (wearer.up - up_).norm() > arrived;
}

Sight SteadyCamera::sight(const Vec2& window) const {
    return {.viewpoint = {IsoView::nearest(-gaze_), work_distance * mm_per_metre_},
            .target = eye_ + gaze_ * work_distance * mm_per_metre_,
            .towards_eye = -gaze_,
            .eye = eye_,
            .point_size = 2 * std::tan(field_of_view / 2) / window.y()};
}

Camera SteadyCamera::camera(const Vec2& window, double pixels_per_point) const {
    const glm::mat4 view = glm::lookAtRH(to_glm(eye_), to_glm(eye_ + gaze_ * mm_per_metre_), to_glm(up_));
    glm::mat4 projection(glm::perspectiveRH_ZO(field_of_view, window.x() / window.y(), near_plane * mm_per_metre_,
                                               far_plane * mm_per_metre_));
    projection[1][1] *= -1; // Vulkan's y runs down
    return {view, projection, static_cast<float>(pixels_per_point), glm::mat3(view) * to_glm(up_)};
}

void SteadyCamera::hide_head(Scene& scene) const {
    const auto in_head = [&](glm::vec3 point) {
        return (to_eigen(point) - head_).norm() < head_radius * mm_per_metre_;
    };
    std::erase_if(scene.lines, [&](const Polyline& line) { return std::ranges::all_of(line.points, in_head); });
    std::erase_if(scene.labels, [&](const Label& label) { return in_head(label.at); });
}

} // namespace trihedra
