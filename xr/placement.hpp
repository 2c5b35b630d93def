#pragma once

#include "scene/camera.hpp"
#include "xr/pose.hpp"

namespace trihedra::xr {

/// Where the model is in the room.
struct Placement {
    Pose pose; ///< of the model's origin and axes
    float mm_per_metre = 1000;

    /// Upright, with `work` where hands rest in front of `head`, which sees it from the (1, -1, 1) side.
    static Placement in_front_of(const Pose& head, const Sphere3& work, float mm_per_metre, bool seated);

    glm::mat4 model_to_room() const;

    /// `point` is in the room, and stays where it is in the model too.
    void scale_about(glm::vec3 point, float new_mm_per_metre);
    void turn_about(glm::vec3 point, const glm::quat& turn);

    glm::vec3 to_room(glm::vec3 in_model) const { return pose * (in_model / mm_per_metre); }

    /// Its position is in mm.
    Pose to_model(const Pose& in_room) const;
};

} // namespace trihedra::xr
