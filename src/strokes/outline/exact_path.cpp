#include "strokes/outline/exact_path.hpp"

#include "strokes/fitting/curve_fit.hpp"
#include "strokes/measure.hpp"

#include <algorithm>

namespace trihedra::outline {
namespace {

using namespace strokes;

constexpr std::size_t points_per_side = 24;
constexpr std::size_t points_per_spline = 120;
/// Curves that meet within this angle are made tangent.
constexpr double smooth_turn = (tangent_turn + kinked_turn) / 2;
/// So many arcs in a row, each tangent to the next, stand for a free curve.
constexpr std::size_t arcs_in_a_spline = 4;
constexpr double spline_tolerance = 0.005; // extents

/// A side with the line or the circle that follows its ink.
struct FittedSide {
    Side side;
    std::vector<Vec2> ink;
    Vec2 middle, along; ///< of a line: a point on it, and its direction
    std::optional<Circle> circle;
    Vec2 from, to;

    Vec2 foot_of(const Vec2& point) const { return middle + along.dot(point - middle) * along; }
};

FittedSide fitted_side(const Course& course, const Side& side) {
    FittedSide fitted{side, resample(course.ink_between(side.first, side.last), points_per_side)};
    fitted.from = fitted.ink.front();
    fitted.to = fitted.ink.back();
    fitted.middle = centroid(fitted.ink);
    fitted.along = direction_at(side.heading);
    if (side.squared) {
        fitted.along = direction_at(side.heading - std::remainder(side.heading, pi / 2)).array().round();
    }
    if (side.is_line()) {
        // A bowed line is truest at its ends.
        fitted.middle = (2 * fitted.middle + fitted.from + fitted.to) / 4;
    } else {
        fitted.circle = fit_circle(fitted.ink);
    }
    return fitted;
}

bool is_smooth(const FittedSide& before, const FittedSide& after) {
    return std::abs(turn_between(before.side, after.side)) < smooth_turn;
}

Vec2 corner_between(const FittedSide& before, const FittedSide& after) {
    Vec2 between = (before.to + after.from) / 2;
    if (!before.side.is_line() && !after.side.is_line()) {
        return between;
    }
    if (before.side.is_line() != after.side.is_line()) {
        const FittedSide& line = before.side.is_line() ? before : after;
        const FittedSide& arc = before.side.is_line() ? after : before;
        const Vec2 foot = line.foot_of(arc.circle ? arc.circle->centre : between);
        const double room = std::min(path_length(line.ink), path_length(arc.ink)) / 3;
        return is_smooth(before, after) && (foot - between).norm() < room ? foot : line.foot_of(between);
    }
    const double sine = cross(before.along, after.along);
    Vec2 crossing = before.middle + cross(after.middle - before.middle, after.along) / sine * before.along;
    const double reach = (before.to - after.from).norm() + std::min(path_length(before.ink), path_length(after.ink));
    if ((crossing - between).norm() < reach) {
        return crossing;
    }
    return before.side.squared ? before.foot_of(between) : after.foot_of(between);
}

/// Makes an arc tangent to the lines on both sides of it, if that leaves some of each.
void make_fillet(FittedSide& before, FittedSide& arc, FittedSide& after) {
    const double sense = arc.side.sweep > 0 ? 1 : -1;
    const double sweep = arc.side.sweep + wrapped(angle_of(after.along) - angle_of(before.along) - arc.side.sweep);
    const Vec2 apex_inward = sense * quarter_turned(direction_at(angle_of(before.along) + sweep / 2));
    const Vec2 apex = std::ranges::min(arc.ink, {}, [&](const Vec2& point) { return point.dot(apex_inward); });
    // The centre is one radius inside each line, and inside the tangent at the middle of the ink.
    const std::array<Vec2, 3> normals{sense * quarter_turned(before.along), sense * quarter_turned(after.along),
                                      apex_inward};
    Mat3 rows;
    rows << normals[0].transpose(), -1, normals[1].transpose(), -1, normals[2].transpose(), -1;
    const Vec3 solution =
        rows.inverse() * Vec3(normals[0].dot(before.middle), normals[1].dot(after.middle), normals[2].dot(apex));
    const Vec2 from = before.foot_of(solution.head<2>());
    const Vec2 to = after.foot_of(solution.head<2>());
    const double drawn = (arc.to - arc.from).norm();
    if ((to - from).norm() > drawn / 2 && (to - from).norm() < 2 * drawn && solution.z() > 0 &&
        (from - before.from).dot(before.along) > path_length(before.ink) / 3 &&
        (after.to - to).dot(after.along) > path_length(after.ink) / 3) {
        before.to = arc.from = from;
        after.from = arc.to = to;
        arc.side.sweep = sweep;
    }
}

Arc arc_between(const Vec2& from, const Vec2& to, double sweep) {
    const Vec2 centre = (from + to) / 2 + quarter_turned(to - from) / (2 * std::tan(sweep / 2));
    return {{centre, (from - centre).norm()}, angle_of(from - centre), sweep};
}

/// The sweep of the arc between the side's ends that passes through the middle of its ink.
double sweep_through_ink(const FittedSide& arc) {
    double sum = 0;
    const std::span middle = std::span(arc.ink).subspan(points_per_side / 4, points_per_side / 2);
    for (const Vec2& point : middle) {
        sum += 2 * wrapped(angle_of(arc.to - point) - angle_of(point - arc.from));
    }
    const double sweep = sum / static_cast<double>(middle.size());
    return sweep * arc.side.sweep > 0 && std::abs(sweep) > shallow_sweep / 4 ? sweep : arc.side.sweep;
}

Spline open_spline(const Course& course, const FittedSide& first, const FittedSide& last) {
    std::vector<Vec2> ink = course.ink_between(first.side.first, last.side.last);
    ink.front() = first.from;
    ink.back() = last.to;
    return fit_spline(resample(ink, points_per_spline), spline_tolerance, false);
}

/// Whether one arc runs on into the next, as far as they or the ink between them show.
bool flows_into(const Course& course, const FittedSide& before, const FittedSide& after) {
    const int count = course.count();
    double refund = 0;
    for (int i = 0; i <= (after.side.first - before.side.last + 2 * count) % count; ++i) {
        refund = std::max(refund, course[(before.side.last + i) % count].refund);
    }
    return !before.side.is_line() && !after.side.is_line() && (is_smooth(before, after) || refund < corner_refund / 2);
}

} // namespace

Path exact_path(const Course& course, std::span<const Side> sides) {
    std::vector<FittedSide> fitted;
    for (const Side& side : sides) {
        fitted.push_back(fitted_side(course, side));
    }
    const std::size_t count = fitted.size();
    const auto at = [&](std::size_t index) -> FittedSide& { return fitted[index % count]; };
    if (course.closed) {
        std::size_t start = 0;
        while (start < count && flows_into(course, at(start + count - 1), at(start))) {
            ++start;
        }
        if (start == count) {
            return {fit_spline(resample(course.ink, points_per_spline), spline_tolerance, true)};
        }
        std::ranges::rotate(fitted, fitted.begin() + start);
    }

    const std::size_t joints = course.closed ? count : count - 1;
    for (std::size_t i = 0; i < joints; ++i) {
        at(i).to = at(i + 1).from = corner_between(at(i), at(i + 1));
    }
    if (!course.closed) {
        for (const auto& [side, end] : {std::pair(&at(0), &at(0).from), std::pair(&at(joints), &at(joints).to)}) {
            *end = side->side.is_line() ? side->foot_of(*end) : *end;
        }
    }
    for (FittedSide& arc : fitted) {
        arc.side.sweep = arc.side.is_line() ? 0 : sweep_through_ink(arc);
    }
    for (std::size_t i = 0; count > 2 && i + (course.closed ? 0 : 1) < joints; ++i) {
        if (at(i).side.is_line() && !at(i + 1).side.is_line() && at(i + 2).side.is_line() &&
            is_smooth(at(i), at(i + 1)) && is_smooth(at(i + 1), at(i + 2))) {
            make_fillet(at(i), at(i + 1), at(i + 2));
        }
    }

    Path path;
    for (std::size_t i = 0; i < count; ++i) {
        std::size_t run = 1;
        while (i + run < count && flows_into(course, at(i + run - 1), at(i + run))) {
            ++run;
        }
        const FittedSide& side = at(i);
        if (run >= arcs_in_a_spline && run < count + (course.closed ? 0 : 1)) {
            path.emplace_back(open_spline(course, side, at(i + run - 1)));
            i += run - 1;
        } else if (side.side.is_line()) {
            path.emplace_back(Line{side.from, side.to});
        } else {
            path.emplace_back(arc_between(side.from, side.to, side.side.sweep));
        }
    }
    return path;
}

} // namespace trihedra::outline
