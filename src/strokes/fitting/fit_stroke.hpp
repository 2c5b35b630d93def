#pragma once

#include "geometry/curve.hpp"

#include <span>
#include <vector>

namespace trihedra {

/// One primitive of a stroke, running the way it was drawn.
struct Segment {
    Curve curve;
    /// The points that it stands for, in drawing order, as indices into the stroke. Hooks belong to no segment.
    /// The side in which a polygon was begun has the stroke's last points and then its first.
    /// An edge that was overtraced has the points of every pass.
    std::vector<std::size_t> samples;
};

/// Trims a stroke's hooks, splits it at its corners and fits each piece. The result does not depend on the stroke's
/// scale or position. `times` is in ms, one per point, or empty. A stroke without extent has no segments.
std::vector<Segment> fit_stroke(std::span<const Vec2> points, std::span<const double> times = {});

} // namespace trihedra
