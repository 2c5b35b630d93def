#pragma once

#include "geometry/geometry.hpp"

#include <string_view>
#include <variant>
#include <vector>

// Exact 2D curves: what ink is fitted to, and what profiles are made of.
namespace trihedra {

struct Line {
    Vec2 from, to;
    bool operator==(const Line&) const = default;
};

struct Circle {
    Vec2 centre;
    double radius = 0;
    bool operator==(const Circle&) const = default;
};

struct Arc {
    Circle circle;
    double start = 0; ///< angle of the first point, from +x
    double sweep = 0; ///< positive counter-clockwise
    bool operator==(const Arc&) const = default;
};

struct Ellipse {
    Vec2 centre;
    double major = 0, minor = 0; ///< radii, major >= minor
    double rotation = 0;         ///< of the major axis, from +x
    bool operator==(const Ellipse&) const = default;
};

struct EllipticalArc {
    Ellipse ellipse;
    double start = 0, sweep = 0; ///< as in Arc, but eccentric angles from the major axis
    bool operator==(const EllipticalArc&) const = default;
};

/// A cubic B-spline with evenly spaced knots and at least four poles. An open one is clamped, so it runs from its
/// first pole to its last; a closed one is periodic.
struct Spline {
    std::vector<Vec2> poles;
    bool closed = false;
    bool operator==(const Spline&) const = default;
};

using Curve = std::variant<Line, Arc, Circle, Ellipse, EllipticalArc, Spline>;

/// "line", "arc", "circle", "ellipse", "elliptical_arc" or "spline".
std::string_view kind_name(const Curve& curve);

bool is_closed(const Curve& curve);

/// `t` runs from 0 at the curve's start to 1 at its end.
Vec2 point_at(const Curve& curve, double t);

/// Points along the curve, both ends included, close enough to draw it smoothly.
std::vector<Vec2> flatten(const Curve& curve);

/// The four poles that shape a spline at one parameter, and their weights.
struct SplineBasis {
    std::array<std::size_t, 4> poles;
    std::array<double, 4> weights;
};
SplineBasis spline_basis(std::size_t pole_count, bool closed, double t);

} // namespace trihedra
