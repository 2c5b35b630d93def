#include "strokes/fitting/fit_stroke.hpp"

#include "strokes/fitting/curve_fit.hpp"
#include "strokes/measure.hpp"
#include "strokes/segments/legs.hpp"

namespace trihedra {
namespace {

using namespace strokes;

/// The RMS distance of a spline from its ink, in stroke extents: close enough to keep the shape but not the tremor.
constexpr double spline_tolerance = 0.004;
/// A curve that is exact, or has other legs to meet, closes only over a gap as small as this.
constexpr double slight_gap = radians(8);
/// An ellipse's two more parameters also follow some of the wobble, so it has to fit this many times as closely.
constexpr double oval_advantage = 2.5;
/// A free curve whose ends are this close, in stroke extents, and this well aligned is a closed one.
constexpr double closing_distance = 0.12;
constexpr double closing_angle = radians(45);
/// Two lines meet where they cross if that is within this share of the shorter one from where their ink ends.
constexpr double corner_reach = 0.3;
/// In stroke extents: how much any corner may be cut. Lines that do not cross nearby meet halfway over such a gap.
constexpr double blunt_tip = 0.04;

/// The leg's ink from end to end.
std::vector<Vec2> course_of(const Leg& leg) {
    std::vector<Vec2> course{leg.from};
    course.insert(course.end(), leg.ink.begin(), leg.ink.end());
    course.push_back(leg.to);
    return course;
}

Line fit_straight(const Leg& leg) {
    const Line line = fit_line_along(leg.ink, leg.to - leg.from);
    const Vec2 along = (line.to - line.from).normalized();
    const auto foot = [&](const Vec2& point) -> Vec2 { return line.from + along.dot(point - line.from) * along; };
    return {foot(leg.from), foot(leg.to)};
}

/// Nothing if the ink is too straight for it.
std::optional<Curve> fit_round(const Leg& leg, double closing_gap) {
    const std::optional<Circle> circle = fit_circle(leg.ink);
    if (!circle) {
        return std::nullopt;
    }
    const std::vector<Vec2> course = course_of(leg);
    const EllipticalArc round = arc_along(as_ellipse(*circle), course);
    const std::optional<Ellipse> ellipse = leg.form == Form::arc ? std::nullopt : fit_ellipse(leg.ink);
    const EllipticalArc oval = ellipse ? arc_along(*ellipse, course) : round;
    if (std::abs(oval.sweep) > 2 * pi - closing_gap) {
        return fit_loop(leg.ink);
    }
    if (ellipse && rms_distance(leg.ink, *circle) > oval_advantage * rms_distance(leg.ink, *ellipse)) {
        return oval;
    }
    return Arc{*circle, round.start, round.sweep};
}

Spline fit_free(const Leg& leg, bool alone) {
    std::vector<Vec2> course = course_of(leg);
    if (alone) {
        // The loop closes where its last quarter passes closest to its start, which drops any overdrawn ink.
        const auto nearest = std::ranges::min_element(course.end() - std::ssize(course) / 4 - 1, course.end(), {},
                                                      [&](const Vec2& point) { return (point - leg.from).norm(); });
        const double kink = wrapped(angle_of(course[2] - course[0]) - angle_of(*nearest - *(nearest - 2)));
        const auto overdrawn = [&](const Vec2& point) {
            return (nearest_on_path(point, std::span(course).first(course.size() / 2)) - point).norm() <
                   closing_distance;
        };
        if ((*nearest - leg.from).norm() < closing_distance && std::abs(kink) < closing_angle &&
            std::all_of(nearest, course.end(), overdrawn)) {
            return fit_spline(std::span(course.begin(), nearest), spline_tolerance, true);
        }
    }
    return fit_spline(course, spline_tolerance, false);
}

Curve fit_side(const Leg& leg, bool alone, bool exact) {
    if (leg.form == Form::free) {
        return fit_free(leg, alone);
    }
    if (leg.form == Form::line) {
        return fit_straight(leg);
    }
    const double lone_gap = leg.form == Form::loop ? pi : loop_gap;
    return fit_round(leg, alone && !exact ? lone_gap : slight_gap).value_or(fit_straight(leg));
}

/// Restores the corner that the hand rounded or the sampling missed.
void meet(Curve& before, Curve& after) {
    auto* a = std::get_if<Line>(&before);
    auto* b = std::get_if<Line>(&after);
    if (!a || !b) {
        return;
    }
    const Vec2 u = a->to - a->from;
    const Vec2 v = b->to - b->from;
    const double reach = std::max(corner_reach * std::min(u.norm(), v.norm()), blunt_tip);
    const Vec2 crossing = a->to + cross(b->from - a->to, v) / cross(u, v) * u;
    if ((crossing - a->to).norm() < reach && (crossing - b->from).norm() < reach) {
        a->to = b->from = crossing;
    } else if ((a->to - b->from).norm() < blunt_tip) {
        a->to = b->from = Vec2((a->to + b->from) / 2);
    }
}

} // namespace

std::vector<Segment> fit_stroke(std::span<const Vec2> points, std::span<const double> times) {
    const UnitFrame frame(points);
    if (!frame.has_extent()) {
        return {};
    }
    const Trace trace = make_trace(frame.to_unit(points), times);
    const Segmentation segmentation = segment(trace);
    std::vector<Leg> legs = gather_legs(trace, segmentation);

    std::vector<Segment> segments;
    segments.reserve(legs.size());
    for (Leg& leg : legs) {
        segments.push_back({fit_side(leg, legs.size() == 1, segmentation.exact), std::move(leg.samples)});
    }
    for (std::size_t i = 1; i < segments.size(); ++i) {
        meet(segments[i - 1].curve, segments[i].curve);
    }
    if (segments.size() > 2) {
        meet(segments.back().curve, segments.front().curve);
    }
    for (Segment& segment : segments) {
        segment.curve = frame.from_unit(segment.curve);
    }
    // Only at the very edge of the range of doubles can a curve reach beyond it.
    std::erase_if(segments, [](const Segment& segment) { return !is_finite(segment.curve); });
    return segments;
}

} // namespace trihedra
