#pragma once

#include "strokes/fitting/fit_stroke.hpp"

namespace trihedra {

struct FittedStroke {
    std::vector<Vec2> points;
    std::vector<Segment> segments; ///< from fit_stroke(points)
};

struct SegmentId {
    std::size_t stroke = 0, segment = 0;
    auto operator<=>(const SegmentId&) const = default;
};

/// One primitive of a drawing. It runs the way its first source was drawn.
struct MergedCurve {
    Curve curve;
    std::vector<SegmentId> sources; ///< in drawing order
};

/// Makes one primitive of segments that stand for one edge: overtraced ones, the parts of a line or an ellipse drawn
/// in several strokes, and two opposed arcs that meet in points. Every segment is a source of exactly one result, one
/// that merges with nothing keeps its curve, and the results are in the order of their first sources.
std::vector<MergedCurve> merge_strokes(std::span<const FittedStroke> strokes);

} // namespace trihedra
