#pragma once

#include "geometry/curve.hpp"

#include <span>

namespace trihedra {

/// Curves that follow one another end to start.
using Path = std::vector<Curve>;

/// A region of a plane: closed paths that cross neither themselves nor each other.
struct Profile {
    Path outer;
    std::vector<Path> holes;
    bool operator==(const Profile&) const = default;
};

/// Lines through the corners and back to the first.
Path polygon(std::span<const Vec2> corners);

/// Points along the path, both ends included.
std::vector<Vec2> flatten(const Path& path);

/// The curve moved, turned and scaled as a whole by `p -> shift + turn * p`, with `turn` read as a complex number.
Curve transformed(const Curve& curve, const Vec2& turn, const Vec2& shift);

/// An open curve moved, turned and scaled so that it runs between the given ends.
Curve with_ends(const Curve& curve, const Vec2& from, const Vec2& to);

Path moved(Path path, const Vec2& by);
Profile moved(Profile profile, const Vec2& by);

Bounds2 bounds_of(std::span<const Vec2> points);

/// Exact for lines, arcs and circles. Other curves count as flattened.
Bounds2 exact_bounds(const Curve& curve);
Bounds2 exact_bounds(const Path& path);

/// Whether an arc passes the given angle about its centre.
bool passes(const Arc& arc, double angle);

// In these, the polygon closes from its last point to its first.

/// Positive for a counter-clockwise polygon.
double signed_area(std::span<const Vec2> polygon);
bool encloses(std::span<const Vec2> polygon, const Vec2& point);
/// Touching counts as crossing.
bool crosses_itself(std::span<const Vec2> polygon);
bool polygons_cross(std::span<const Vec2> first, std::span<const Vec2> second);

} // namespace trihedra
