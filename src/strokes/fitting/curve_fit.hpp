#pragma once

#include "geometry/curve.hpp"

#include <optional>
#include <span>

// Least-squares fits of one chosen kind of curve to points in drawing order.
namespace trihedra {

/// Ends at the feet of the first and last points. Needs at least two points.
Line fit_line(std::span<const Vec2> points);

/// The same for points in any order, as of an overtraced edge: it spans them all, and runs roughly `along`.
Line fit_line_along(std::span<const Vec2> points, const Vec2& along);

/// Nothing if the points are too few or in line.
std::optional<Circle> fit_circle(std::span<const Vec2> points);

/// Nothing if the points are too few or in line.
std::optional<Ellipse> fit_ellipse(std::span<const Vec2> points);

/// Whether an ellipse that was fitted to `points` is as round as the hand that drew them could make a circle.
bool is_round(const Ellipse& ellipse, std::span<const Vec2> points);

/// A circle if the points are round enough, else an ellipse. Nothing if they are too few or in line.
std::optional<Curve> fit_loop(std::span<const Vec2> points);

/// A fair spline with few poles whose RMS distance from the points is at most about `tolerance`. An open one starts
/// and ends exactly at the first and last points. Needs at least two points.
Spline fit_spline(std::span<const Vec2> points, double tolerance, bool closed);

} // namespace trihedra
