#pragma once

#include "geometry/geometry.hpp"

#include <algorithm>
#include <limits>
#include <vector>

// Comparisons of unit vectors, and the frames that they give.
namespace trihedra::manufacturing {

/// Radians. Exporters write directions to six digits or more, and nobody designs an angle this small.
inline constexpr double angle_noise = 5e-4;
inline constexpr double infinity = std::numeric_limits<double>::infinity();

inline bool parallel(const Vec3& a, const Vec3& b) {
    return a.cross(b).squaredNorm() < square(angle_noise);
}

inline bool same_way(const Vec3& a, const Vec3& b) {
    return a.dot(b) > 0 && parallel(a, b);
}

inline bool square_to(const Vec3& a, const Vec3& b) {
    return std::abs(a.dot(b)) < angle_noise;
}

inline double angle_between(const Vec3& a, const Vec3& b) {
    return std::atan2(a.cross(b).norm(), a.dot(b));
}

/// What is left of `vector` across the unit vector `axis`.
inline Vec3 across(const Vec3& vector, const Vec3& axis) {
    return vector - vector.dot(axis) * axis;
}

/// Of the two ways along a line, the one whose greatest component is positive.
inline Vec3 forwards(const Vec3& direction) {
    int greatest = 0;
    direction.cwiseAbs().maxCoeff(&greatest);
    return direction[greatest] < 0 ? Vec3(-direction) : direction;
}

inline void add_direction(std::vector<Vec3>& known, const Vec3& direction) {
    if (std::ranges::none_of(known, [&](const Vec3& other) { return same_way(other, direction); })) {
        known.push_back(direction);
    }
}

/// Its X is as near to `x` as can be, or else any.
inline Frame frame_along(const Vec3& z, const Vec3& x = Vec3::Zero(), const Vec3& origin = Vec3::Zero()) {
    const Vec3 level = across(x, z);
    const Vec3 first = level.norm() > angle_noise ? level.normalized() : z.unitOrthogonal();
    Frame frame{origin};
    frame.axes << first, z.cross(first), z;
    return frame;
}

/// A stretch of one coordinate.
struct Range {
    double low = infinity, high = -infinity;

    void extend(double value) {
        low = std::min(low, value);
        high = std::max(high, value);
    }
    double size() const { return high - low; }
    /// Negative for a gap.
    double overlap(const Range& other) const { return std::min(high, other.high) - std::max(low, other.low); }
};

} // namespace trihedra::manufacturing
