#pragma once

#include "base/units.hpp"
#include "geometry/iso_view.hpp"

#include <optional>
#include <vector>

namespace trihedra {

enum class Medium {
    pen, ///< on the sketch plane, so it says nothing of depth; a mouse counts as a pen
    air, ///< in true 3D
};

/// A parallel projection onto a plane through the model's origin.
class Projection {
public:
    Projection(const IsoView& view = {}) : right_(view.right()), up_(view.up()) {}
    /// Nothing if either vector is zero, or if they are parallel. `up` need not be square to the other.
    static std::optional<Projection> from(const Vec3& towards_eye, const Vec3& up);

    Vec3 eye() const { return right_.cross(up_); } ///< unit vector towards the eye
    Vec3 right() const { return right_; }          ///< the plane's x
    Vec3 up() const { return up_; }                ///< the plane's y
    Vec2 project(const Vec3& point) const { return {point.dot(right_), point.dot(up_)}; }
    Vec3 on_plane(const Vec2& point) const { return point.x() * right_ + point.y() * up_; }

    /// To within rounding, so that a projection equals itself after being stored.
    bool operator==(const Projection& other) const { return right_.isApprox(other.right_) && up_.isApprox(other.up_); }

private:
    Vec3 right_, up_;
};

/// The half of space that a section view shows: the points p with normal · p <= offset.
struct HalfSpace {
    Vec3 normal = Vec3::UnitZ(); ///< a unit vector
    double offset = 0;

    bool contains(const Vec3& point) const { return normal.dot(point) <= offset + 1e-6; }
    bool operator==(const HalfSpace&) const = default;
};

/// How the author saw the model while drawing.
struct Viewpoint {
    IsoView view;                        ///< the nearest isometric view
    std::optional<double> span;          ///< mm of model across the window, or within arm's reach
    std::optional<Projection> square_on; ///< a pen draws on this instead, in the true shape of a plane that faces it
    Unit unit = Unit::millimetre;        ///< in which drawn sizes become round
    std::optional<HalfSpace> section;    ///< ink lands only on what this shows

    /// The sketch plane, on which pen points lie.
    Projection projection() const { return square_on.value_or(view); }
    Vec3 eye() const { return projection().eye(); }
    Vec3 right() const { return projection().right(); }
    Vec3 up() const { return projection().up(); }
};

struct InkSample {
    Vec3 at;                    ///< in model space
    std::optional<double> time; ///< ms
    double pressure = 1;        ///< 0 to 1
};

/// The ink from one pen-down to the next pen-up.
struct Stroke {
    Medium medium = Medium::pen;
    Viewpoint viewpoint;
    std::vector<InkSample> samples;
};

/// The samples as they appear on the sketch plane of `view`.
std::vector<Vec2> project(const Stroke& stroke, const Projection& view);

/// One time per sample, or none at all if any is missing.
std::vector<double> sample_times(const Stroke& stroke);

} // namespace trihedra
