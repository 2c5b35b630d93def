#pragma once

#include "recognition/drawing/ink_cache.hpp"

// One stroke as a drawing sees it.

namespace trihedra {

inline constexpr std::size_t points_per_curve = 32;

/// It lasts as long as the ink does. Of the drawing, only its depth, its eye and its error count.
const SeenInk& seen_ink(const Ink& ink, const Drawing& drawing);

Polyline3 seen_points(const Ink& ink, std::span<const std::size_t> samples, const Drawing& drawing);
/// `raw` are the seen points that the curve stands for.
Piece make_piece(const Ink& ink, const Curve& curve, const Polyline3& raw, const Drawing& drawing);

/// About the greatest distance between two of the points.
double extent_of(std::span<const Vec3> points);

} // namespace trihedra
