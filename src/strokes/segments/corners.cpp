#include "strokes/segments/corners.hpp"

#include "strokes/measure.hpp"

namespace trihedra::strokes {
namespace {

/// Steps on each side of a point over which a hand takes a corner.
constexpr int corner_reach = 3;
/// A turn that exceeds its surroundings' by less than this is wobble; by the second, it is surely a corner.
constexpr double wobble_turn = radians(10);
constexpr double corner_turn = radians(49);
/// The tip of a tight wave exceeds its surroundings by less than this within three steps; a cusp by more.
constexpr double kink_turn = radians(35);
/// Steps on each side of a point in which a hand brakes for a corner and gathers speed again.
constexpr int braking_reach = 12;
/// Slowing to this share of the speed before and after is as telling as a stop.
constexpr double corner_speed = 0.4;
/// A stop at a bend counts as this many times more turn. On a straight it is only hesitation.
constexpr double stop_emphasis = 1;

double turn_between(const Trace& trace, int first_step, int last_step) {
    const auto heading = [&](int step) { return trace.headings[std::clamp(step, 0, trace.steps() - 1)]; };
    return heading(last_step) - heading(first_step);
}

/// The turn from one step to another, less what the curves on either side of it would have turned there anyway.
double excess_turn(const Trace& trace, int first, int last) {
    const int width = last - first;
    const double turn = turn_between(trace, first, last);
    const auto same_way = [&](double other) { return std::max(0.0, turn < 0 ? -other : other); };
    const double before = same_way(turn_between(trace, first - width, first));
    const double after = same_way(turn_between(trace, last, last + width));
    return std::max(0.0, std::abs(turn) - (before + after) / 2);
}

/// From 0 to 1: how clearly the pen decelerated into a point and accelerated out of it.
double braking(const Trace& trace, int point) {
    if (trace.times.empty()) {
        return 0;
    }
    const auto time_per_step = [&](int from, int to) {
        const int first = std::clamp(from, 0, trace.steps() - 1);
        const int last = std::clamp(to, first + 1, trace.steps());
        return (trace.times[last] - trace.times[first]) / (last - first);
    };
    const double here = time_per_step(point - corner_reach + 1, point + corner_reach - 1);
    const double around = std::max(time_per_step(point - braking_reach, point - corner_reach),
                                   time_per_step(point + corner_reach, point + braking_reach));
    return here > 0 ? ramp(around / here, 1, corner_speed) : 0;
}

} // namespace

std::vector<double> corner_evidence(const Trace& trace) {
    std::vector<double> evidence;
    for (int point = 0; point <= trace.steps(); ++point) {
        const double turn = excess_turn(trace, point - corner_reach, point + corner_reach - 1);
        evidence.push_back(ramp(turn * (1 + stop_emphasis * braking(trace, point)), wobble_turn, corner_turn));
    }
    return evidence;
}

bool runs_smoothly(const Trace& trace, int from, int to) {
    return excess_turn(trace, from - 2, to + 1) < kink_turn;
}

} // namespace trihedra::strokes
