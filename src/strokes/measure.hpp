#pragma once

#include "geometry/curve.hpp"

#include <optional>
#include <span>
#include <vector>

// Measurements of points and curves that the stages of this folder share.
namespace trihedra::strokes {

inline double angle_of(const Vec2& direction) {
    return std::atan2(direction.y(), direction.x());
}

inline Vec2 direction_at(double angle) {
    return {std::cos(angle), std::sin(angle)};
}

/// Counter-clockwise.
inline Vec2 quarter_turned(const Vec2& vector) {
    return {-vector.y(), vector.x()};
}

/// The same angle, within half a turn of zero.
inline double wrapped(double angle) {
    return std::remainder(angle, 2 * pi);
}

/// Fuzzy membership: 0 at `none`, 1 at `full` (which may be the lower), and linear between them.
inline double ramp(double value, double none, double full) {
    return std::clamp((value - none) / (full - none), 0.0, 1.0);
}

Vec2 centroid(std::span<const Vec2> points);

/// About the greatest distance between two of the points. Unlike a bounding box's, it is the same at any rotation.
double extent(std::span<const Vec2> points);

double path_length(std::span<const Vec2> path);

/// `count` points, at least two, evenly spaced along a path that is not empty.
std::vector<Vec2> resample(std::span<const Vec2> path, std::size_t count);

Vec2 nearest_on_path(const Vec2& point, std::span<const Vec2> path);

/// Where along a path it comes nearest to a point: 2.5 is halfway from its point 2 to its point 3.
double nearest_place(const Vec2& point, std::span<const Vec2> path);

double rms_distance(std::span<const Vec2> points, const Curve& curve);

/// The eccentric angle of the ellipse's point that is nearest to `point`.
double nearest_angle(const Ellipse& ellipse, const Vec2& point);

inline Ellipse as_ellipse(const Circle& circle) {
    return {circle.centre, circle.radius, circle.radius, 0};
}

/// The circle or ellipse that a curve is all or part of.
std::optional<Ellipse> ellipse_of(const Curve& curve);

/// The unit direction of a line, or of an ellipse's major axis.
std::optional<Vec2> direction_of(const Curve& curve);

/// From a curve's start to its end.
inline Vec2 chord_of(const Curve& curve) {
    return point_at(curve, 1) - point_at(curve, 0);
}

/// The part of an ellipse that points in drawing order run along. Overdrawing sweeps more than a turn.
EllipticalArc arc_along(const Ellipse& ellipse, std::span<const Vec2> points);

/// The unit direction of travel at `t`, as in point_at. Zero on a curve without extent.
Vec2 tangent_at(const Curve& curve, double t);

bool is_finite(const Curve& curve);

/// Coordinates in which some points have an extent of 1 and lie about the origin, so that tolerances are plain
/// numbers and squares neither overflow nor vanish.
class UnitFrame {
public:
    explicit UnitFrame(std::span<const Vec2> points);
    explicit UnitFrame(std::span<const Curve> curves);

    /// False if the points coincide or any is not finite. Nothing else may be called then.
    bool has_extent() const { return size_ > 0; }

    Vec2 to_unit(const Vec2& point) const { return (point / magnitude_ - origin_) / size_; }
    std::vector<Vec2> to_unit(std::span<const Vec2> points) const;
    Curve to_unit(const Curve& curve) const;
    std::vector<Curve> to_unit(std::span<const Curve> curves) const;
    double to_unit(double length) const { return length / magnitude_ / size_; }
    Curve from_unit(const Curve& curve) const;

private:
    double magnitude_ = 0; ///< the largest coordinate; the origin and the size are multiples of it
    Vec2 origin_ = Vec2::Zero();
    double size_ = 0;
};

} // namespace trihedra::strokes
