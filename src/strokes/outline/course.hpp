#pragma once

#include "strokes/outline/prices.hpp"
#include "strokes/outline/read_outline.hpp"

namespace trihedra::outline {

/// A point at which one curve of an outline may end and the next begin, and the step from it to the next such point.
struct Waypoint {
    Vec2 at;
    std::size_t sample = 0; ///< its index in Course::ink
    double refund = 0;      ///< for ending a curve here, because the pen was lifted or turned a corner
    double stop = 0;        ///< from 0 to 1, how surely the pen stopped here
    double heading = 0;     ///< of the step
    double length = 0;      ///< of the step
    double weight = 0;      ///< the length of ink in the step: none across a gap between strokes
    double slack = 0;       ///< the error in the step's heading that jitter explains
    double hook = 0;        ///< near the end of a stroke, that stroke's extent; otherwise zero
    bool sampled = true;    ///< the step is known to be straight, rather than merely bare of samples
};

/// The ink of an outline as one polyline of extent 1, without overlaps and overshoots, thinned to what shapes it.
struct Course {
    std::vector<Vec2> ink;
    std::vector<Waypoint> waypoints; ///< the last of an open course has no step
    bool closed = false;
    double length = 0;    ///< of ink
    double tolerance = 0; ///< within which the steps follow the ink

    /// Independent errors of heading in a length of its ink.
    double errors_per_length() const { return closed ? errors_per_loop_length : errors_per_open_length; }
    int count() const { return static_cast<int>(waypoints.size()); }
    /// Indices run on round a closed course for a second lap.
    const Waypoint& operator[](int index) const { return waypoints[index < count() ? index : index - count()]; }
    /// The ink from one waypoint to a later one, both included.
    std::vector<Vec2> ink_between(int first, int last) const;
};

/// The runs have an extent of 1 together.
Course make_course(std::vector<InkRun> runs, bool closed);

/// The same angle within half a turn of zero, for one that is within a turn and a half.
inline double folded(double angle) {
    return angle > pi ? angle - 2 * pi : angle < -pi ? angle + 2 * pi : angle;
}

} // namespace trihedra::outline
