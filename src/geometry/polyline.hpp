#pragma once

#include "geometry/geometry.hpp"

#include <span>
#include <vector>

// Measures of open polylines, in two dimensions or three.
namespace trihedra {

using Polyline3 = std::vector<Vec3>;

template <typename Vec>
double length_along(std::span<const Vec> points) {
    double length = 0;
    for (std::size_t i = 1; i < points.size(); ++i) {
        length += (points[i] - points[i - 1]).norm();
    }
    return length;
}

/// `count` points (at least two) evenly spaced along the polyline, both ends included.
template <typename Vec>
std::vector<Vec> resample(std::span<const Vec> points, std::size_t count) {
    const double spacing = length_along(points) / static_cast<double>(count - 1);
    std::vector<Vec> result{points.front()};
    double ahead = spacing;
    for (std::size_t i = 1; i < points.size(); ++i) {
        const Vec step = points[i] - points[i - 1];
        const double length = step.norm();
        for (; ahead < length && result.size() + 1 < count; ahead += spacing) {
            result.push_back(points[i - 1] + step * (ahead / length));
        }
        ahead -= length;
    }
    result.resize(count, points.back());
    return result;
}

template <typename Vec>
double distance_to_polyline(std::span<const Vec> points, const Vec& point) {
    double nearest = (points.front() - point).squaredNorm();
    for (std::size_t i = 1; i < points.size(); ++i) {
        nearest = std::min(nearest, (nearest_on_segment(point, points[i - 1], points[i]) - point).squaredNorm());
    }
    return std::sqrt(nearest);
}

template <typename Vec>
Vec mean_of(std::span<const Vec> points) {
    Vec sum = Vec::Zero();
    for (const Vec& point : points) {
        sum += point;
    }
    return sum / static_cast<double>(points.size());
}

} // namespace trihedra
