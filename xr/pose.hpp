#pragma once

#include <glm/gtc/quaternion.hpp>
#include <glm/mat4x4.hpp>

// The room is OpenXR's LOCAL space: metres, with Y up. A head or a pen points along its -Z.
namespace trihedra::xr {

inline constexpr glm::vec3 room_up{0, 1, 0};

/// A label of 13 points then has capitals 1° high, which headsets show legibly.
inline constexpr float radians_per_point = glm::radians(0.108F);

struct Pose {
    glm::vec3 position{0};
    glm::quat orientation{1, 0, 0, 0};

    glm::vec3 operator*(glm::vec3 local) const { return position + orientation * local; }
    Pose operator*(const Pose& local) const {
        return {*this * local.position, glm::normalize(orientation * local.orientation)};
    }
    Pose inverse() const { return {glm::conjugate(orientation) * -position, glm::conjugate(orientation)}; }

    glm::mat4 matrix() const {
        glm::mat4 matrix = glm::mat4_cast(orientation);
        matrix[3] = {position, 1};
        return matrix;
    }
};

struct Located {
    Pose pose;
    bool tracked = false; ///< otherwise the position is the runtime's guess: good to look at, but not to draw with
};

} // namespace trihedra::xr
