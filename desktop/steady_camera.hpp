#pragma once

#include "editor/session/presence.hpp"
#include "interaction/pointer.hpp"
#include "scene/camera.hpp"

namespace trihedra {

/// Sees what a wearer sees, without the jitter and roll of a head, which are hard to watch from outside it.
class SteadyCamera {
public:
    /// The presence has a head. The first call starts there.
    void follow(const Presence& wearer, double seconds);

    /// Whether it has still some way to go.
    bool is_moving() const { return moving_; }

    Sight sight(const Vec2& window) const;
    Camera camera(const Vec2& window, double pixels_per_point) const;

    /// Takes out the outline of the head that it is in.
    void hide_head(Scene& scene) const;

private:
    bool started_ = false;
    bool moving_ = false;
    Vec3 head_ = Vec3::Zero();
    Vec3 eye_ = Vec3::Zero();
    Vec3 gaze_ = Vec3::UnitY();
    Vec3 up_ = Vec3::UnitZ();
    double mm_per_metre_ = 1000;
};

} // namespace trihedra
