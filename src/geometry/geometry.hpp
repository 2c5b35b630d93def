#pragma once

#include <Eigen/Geometry>

#include <numbers>

// Model space is right-handed with Z up. Lengths are millimetres and angles radians.
namespace trihedra {

using Vec2 = Eigen::Vector2d;
using Vec3 = Eigen::Vector3d;
using Mat3 = Eigen::Matrix3d;
using Bounds2 = Eigen::AlignedBox2d;
using Bounds = Eigen::AlignedBox3d;

inline constexpr double pi = std::numbers::pi;

constexpr double radians(double angle_in_degrees) {
    return angle_in_degrees * pi / 180;
}

constexpr double degrees(double angle_in_radians) {
    return angle_in_radians * 180 / pi;
}

constexpr double square(double value) {
    return value * value;
}

/// Positive when `b` lies counter-clockwise of `a`.
inline double cross(const Vec2& a, const Vec2& b) {
    return a.x() * b.y() - a.y() * b.x();
}

/// The point of the segment from `a` to `b` that is nearest to `point`.
template <typename Vec>
Vec nearest_on_segment(const Vec& point, const Vec& a, const Vec& b) {
    const Vec along = b - a;
    const double length_squared = along.squaredNorm();
    return length_squared > 0 ? Vec(a + std::clamp((point - a).dot(along) / length_squared, 0.0, 1.0) * along) : a;
}

/// A right-handed orthonormal frame in model space.
struct Frame {
    Vec3 origin = Vec3::Zero();
    Mat3 axes = Mat3::Identity(); ///< X, Y and Z as columns

    Vec3 to_model(const Vec3& local) const { return origin + axes * local; }
    Vec3 to_local(const Vec3& model) const { return axes.transpose() * (model - origin); }
    bool operator==(const Frame&) const = default;
};

} // namespace trihedra
