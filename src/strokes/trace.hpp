#pragma once

#include "geometry/geometry.hpp"

#include <span>
#include <vector>

namespace trihedra::strokes {

/// A stroke in even steps, which is the same whatever the device's sample rate. Lengths are in stroke extents.
struct Trace {
    std::vector<Vec2> points;     ///< one more than there are steps
    double step = 0;              ///< the length of ink from each point to the next
    std::vector<double> headings; ///< of each step, freed of jitter, and unwrapped so that they count whole turns
    std::vector<Vec2> directions; ///< the headings as unit vectors
    std::vector<double> times;    ///< when the pen reached each point, never decreasing; empty if that is not known
    std::vector<double> places;   ///< for each sample of the stroke, the steps from the start to it

    int steps() const { return static_cast<int>(headings.size()); }

    /// Both ends included.
    std::span<const Vec2> between(int first, int last) const {
        return std::span(points).subspan(first, last - first + 1);
    }
};

/// `samples` have an extent of 1. `times` are ignored unless there is one per sample and they mostly advance.
Trace make_trace(std::span<const Vec2> samples, std::span<const double> times);

} // namespace trihedra::strokes
