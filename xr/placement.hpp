#pragma once

#include "scene/camera.hpp"
#include "xr/pose.hpp"

namespace trihedra::xr {

/// Where the model is in the room.
struct Placement {
    Pose pose; ///< of the model's origin and axes
    float mm_per_metre = 1000;

    /// Full size and upright, with `work` where hands rest in front of `head`, which sees it from the (1, -1, 1) side.
    static Placement in_front_of(const Pose& head, const Sphere3& work);

    glm::mat4 model_to_room() const;

    /// Its position is in mm.
    Pose to_model(const Pose& in_room) const;
};

} // namespace trihedra::xr
