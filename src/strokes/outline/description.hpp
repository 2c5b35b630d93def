#pragma once

#include "strokes/outline/course.hpp"
#include "strokes/outline/prices.hpp"

namespace trihedra::outline {

/// The stretch of a course that is one line or one arc.
struct Side {
    int first = 0, last = 0; ///< waypoints; `last` may be on the second lap
    double heading = 0;      ///< of its chord
    double sweep = 0;        ///< zero for a line
    double length = 0;
    bool squared = false; ///< a line that is taken to lie along x or y

    bool is_line() const { return sweep == 0; }
    double start_heading() const { return heading - sweep / 2; }
    double end_heading() const { return heading + sweep / 2; }
};

/// The angle through which the path turns from one side into the next.
double turn_between(const Side& before, const Side& after);

/// Sides in order. Hooks and rounded corners lie between them.
struct Description {
    std::vector<Side> sides;
    double price = std::numeric_limits<double>::infinity();
    Hand hand;

    bool is_rectangle() const;
};

/// The cheapest descriptions of a course for each hand: in lines and arcs, and in lines alone.
std::vector<Description> describe(const Course& course);

/// What it costs to suppose this hand, and all the ink's following its curves as closely as that hand does.
double hand_price(const Course& course, const Hand& hand);

/// The squared error of a step's heading, beyond what jitter explains, times the length of its ink.
inline double step_misfit(const Waypoint& step, double heading) {
    const double error = std::abs(folded(folded(step.heading - heading))) - step.slack;
    return step.weight * square(std::clamp(error, 0.0, worst_error));
}

} // namespace trihedra::outline
