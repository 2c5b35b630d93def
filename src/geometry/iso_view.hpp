#pragma once

#include "geometry/geometry.hpp"

#include <array>

namespace trihedra {

/// One of the eight isometric directions, and the sketch plane that lies across it through the model's origin.
struct IsoView {
    std::array<int, 3> signs{1, -1, 1}; ///< of the direction towards the eye; each is 1 or -1

    /// The view whose direction is nearest to `towards_eye`.
    static IsoView nearest(const Vec3& towards_eye);

    /// As `nearest`, but this view is kept until the eye is clearly nearer to another.
    IsoView following(const Vec3& towards_eye) const;

    Vec3 eye() const;   ///< unit vector towards the eye
    Vec3 right() const; ///< the plane's x, which is level
    Vec3 up() const;    ///< the plane's y, along which +Z appears

    Vec2 project(const Vec3& point) const;
    Vec3 on_plane(const Vec2& point) const;

    bool operator==(const IsoView&) const = default;
};

} // namespace trihedra
