#include "strokes/same_edge.hpp"

#include "geometry/profile.hpp"
#include "strokes/fitting/curve_fit.hpp"
#include "strokes/measure.hpp"
#include "strokes/segments/segmentation.hpp"

namespace trihedra::strokes {
namespace {

// Gaps are shares of the two curves' size.

/// Passes that keep to their own sides are one edge only if their mean gap is below this: a wall is thicker.
constexpr double lane_gap = 0.017;
/// Passes that cross cannot be a wall's two edges, so they may stray this far on average, and twice that at most.
constexpr double crossing_gap = 0.045;
/// An overtrace shares at least this much of the shorter curve; less is an overshoot.
constexpr double least_overlap = 0.3;
/// Only if it shares this much can it take the longer curve's kind, whatever its own.
constexpr double full_overlap = 0.8;
/// A pen that is lifted and set down again leaves a gap of up to this along the edge, and the second across it.
constexpr double resuming_gap = 0.2;
constexpr double resuming_offset = 0.05;
/// It resumes a line within this angle, and a curve within the second.
constexpr double line_kink = radians(9);
constexpr double curve_kink = radians(45);
/// The same for the dashes of a line, whose gap and offset are shares of the shorter.
constexpr double dash_kink = radians(18);
constexpr double dash_gap = 1.3;
constexpr double dash_offset = 0.25;
/// Neither half of an ellipse bulges more than this many times as far as the other.
constexpr double most_lopsided = 3;
/// The most error, as in CommonEdge. It is laxer for opposed arcs, whose points stick out of their ellipse.
constexpr double most_error = 0.025;
constexpr double most_opposed_error = 0.04;

bool is_line(const InkedCurve& inked) {
    return std::holds_alternative<Line>(inked.curve);
}

double common_size(const InkedCurve& a, const InkedCurve& b) {
    return std::min(std::sqrt(a.size * b.size), 2 * std::min(a.size, b.size));
}

/// The share of the shorter curve that runs on top of the longer; 0 if it runs beside or across it.
double overlap(const InkedCurve& longer, const InkedCurve& shorter) {
    constexpr std::size_t probe_count = 24;
    const double last = longer.path.size() - 1;
    std::vector<double> gaps;
    for (const Vec2& probe : resample(shorter.path, probe_count)) {
        const double place = nearest_place(probe, longer.path);
        if (is_closed(longer.curve) || (place > 0 && place < last)) {
            const Vec2 offset = probe - point_at(longer.curve, place / last);
            gaps.push_back(std::copysign(offset.norm(), cross(tangent_at(longer.curve, place / last), offset)));
        }
    }
    if (gaps.empty()) {
        return 0;
    }
    double mean = 0;
    for (const double gap : gaps) {
        mean += std::abs(gap) / gaps.size();
    }
    const double size = common_size(longer, shorter);
    const auto [low, high] = std::ranges::minmax(gaps);
    const double touch = lane_gap * size / 4;
    const bool crosses = low < touch && high > -touch;
    const bool close =
        mean < (crosses ? crossing_gap : lane_gap) * size && std::max(-low, high) < 2 * crossing_gap * size;
    return close ? static_cast<double>(gaps.size()) / probe_count : 0;
}

bool continues(const InkedCurve& a, const InkedCurve& b, bool dashed) {
    if (is_closed(a.curve) || is_closed(b.curve) || is_line(a) != is_line(b)) {
        return false;
    }
    const auto [end_a, end_b] = nearest_ends(a.curve, b.curve);
    const Vec2 leaving = (2 * end_a - 1) * tangent_at(a.curve, end_a);
    const Vec2 entering = (1 - 2 * end_b) * tangent_at(b.curve, end_b);
    const Vec2 along = (leaving + entering).normalized();
    const Vec2 gap = point_at(b.curve, end_b) - point_at(a.curve, end_a);
    const double shorter = std::min(a.size, b.size);
    if (dashed) {
        return leaving.dot(entering) > std::cos(dash_kink) && along.dot(gap) > 0 &&
               along.dot(gap) < dash_gap * shorter && std::abs(cross(along, gap)) < dash_offset * shorter;
    }
    return leaving.dot(entering) > std::cos(is_line(a) ? line_kink : curve_kink) &&
           along.dot(gap) < resuming_gap * shorter && along.dot(gap) > -least_overlap * shorter &&
           std::abs(cross(along, gap)) < (is_line(a) ? lane_gap * 2 : resuming_offset) * common_size(a, b);
}

bool are_opposed(const InkedCurve& a, const InkedCurve& b) {
    if (is_closed(a.curve) || is_closed(b.curve) || is_line(a) || is_line(b)) {
        return false;
    }
    const auto [end_a, end_b] = nearest_ends(a.curve, b.curve);
    const double wider_gap = (point_at(a.curve, 1 - end_a) - point_at(b.curve, 1 - end_b)).norm();
    const auto bulge = [&](const Curve& curve) {
        return cross(chord_of(a.curve), point_at(curve, 0.5) - point_at(curve, 0));
    };
    const double ratio = -bulge(a.curve) / bulge(b.curve);
    return wider_gap < resuming_gap * common_size(a, b) && ratio > 1 / most_lopsided && ratio < most_lopsided;
}

/// The circle, ellipse or arc of one that covers ink in any order.
std::optional<Curve> round_curve_through(std::span<const Vec2> ink, const Curve& first, bool closed) {
    std::optional<Curve> loop = fit_loop(ink);
    if (!loop || closed) {
        return loop;
    }
    const Ellipse ellipse = ellipse_of(*loop).value();
    std::vector<double> angles;
    angles.reserve(ink.size() + 1);
    for (const Vec2& point : ink) {
        angles.push_back(nearest_angle(ellipse, point));
    }
    std::ranges::sort(angles);
    angles.push_back(angles.front() + 2 * pi);
    double start = 0;
    double gap = 0;
    for (std::size_t i = 1; i < angles.size(); ++i) {
        if (angles[i] - angles[i - 1] > gap) {
            gap = angles[i] - angles[i - 1];
            start = angles[i];
        }
    }
    if (gap < loop_gap) {
        return loop;
    }

    double sweep = 2 * pi - gap;
    if (cross(point_at(first, 0.5) - ellipse.centre, tangent_at(first, 0.5)) < 0) {
        start += sweep;
        sweep = -sweep;
    }
    const auto* circle = std::get_if<Circle>(&*loop);
    return circle ? Curve(Arc{*circle, start, sweep}) : Curve(EllipticalArc{ellipse, start, sweep});
}

/// A free curve stays as it was drawn, and only turns to run the way of the first pass.
Spline running_like(Spline spline, const Curve& first) {
    const std::vector<Vec2> path = flatten(spline);
    const double place = nearest_place(point_at(first, 0.5), path) / (path.size() - 1);
    if (tangent_at(spline, place).dot(tangent_at(first, 0.5)) < 0) {
        std::ranges::reverse(spline.poles);
    }
    return spline;
}

} // namespace

InkedCurve::InkedCurve(Curve fitted, std::vector<Vec2> points)
    : curve(std::move(fitted)), ink(std::move(points)), path(flatten(curve)), bounds(bounds_of(path)),
      size(extent(path)) {}

bool are_dashes(const InkedCurve& first, const InkedCurve& second) {
    return is_line(first) && is_line(second) && continues(first, second, true);
}

std::pair<double, double> nearest_ends(const Curve& a, const Curve& b) {
    using Ends = std::pair<double, double>;
    return std::ranges::min({Ends{0, 0}, Ends{0, 1}, Ends{1, 0}, Ends{1, 1}}, {}, [&](const Ends& ends) {
        return (point_at(a, ends.first) - point_at(b, ends.second)).norm();
    });
}

std::optional<CommonEdge> common_edge(const InkedCurve& first, const InkedCurve& second, bool dashed) {
    if (first.bounds.exteriorDistance(second.bounds) >
        (dashed ? dash_gap : resuming_gap) * std::min(first.size, second.size) +
            crossing_gap * std::max(first.size, second.size)) {
        return std::nullopt;
    }
    const bool first_is_longer = path_length(first.path) >= path_length(second.path);
    const InkedCurve& longer = first_is_longer ? first : second;
    const InkedCurve& shorter = first_is_longer ? second : first;
    const double shared = overlap(longer, shorter);

    Sameness sameness = Sameness::overtraced;
    if (shared < (is_line(first) == is_line(second) ? least_overlap : full_overlap)) {
        if (are_opposed(first, second)) {
            sameness = Sameness::opposed;
        } else if (continues(first, second, false) || (dashed && continues(first, second, true))) {
            sameness = Sameness::continued;
        } else {
            return std::nullopt;
        }
    }

    std::vector<Vec2> ink = first.ink;
    ink.insert(ink.end(), second.ink.begin(), second.ink.end());
    std::optional<Curve> curve;
    if (is_line(longer)) {
        curve = fit_line_along(ink, chord_of(first.curve));
    } else if (const auto* spline = std::get_if<Spline>(&longer.curve); spline && shared >= full_overlap) {
        curve = running_like(*spline, first.curve);
    } else {
        curve = round_curve_through(ink, first.curve, sameness == Sameness::opposed);
    }
    if (!curve) {
        return std::nullopt;
    }
    const double error = rms_distance(ink, *curve) / extent(ink);
    if (error < (sameness == Sameness::opposed ? most_opposed_error : most_error)) {
        return CommonEdge{sameness, std::move(*curve), error};
    }
    return std::nullopt;
}

} // namespace trihedra::strokes
