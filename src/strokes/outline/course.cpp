#include "strokes/outline/course.hpp"

#include "strokes/measure.hpp"
#include "strokes/outline/ovality.hpp"

#include <algorithm>

namespace trihedra::outline {
namespace {

using strokes::ramp;

/// In extents. Steps follow the ink this closely, which leaves three to the smallest fillet worth reading.
constexpr double finest_tolerance = 0.0012;
constexpr double shortest_step = 0.007;
constexpr double longest_step = 0.1;
/// A longer step without samples is no coarsely sampled curve but a side given by its corners.
constexpr double longest_bare_step = 0.3;
/// Bounds the work on shaky ink, whose tolerance grows instead.
constexpr double most_steps_per_length = 22;
/// How far jitter moves one end of a step against the other, in tolerances.
constexpr double jitter_per_tolerance = 1.2;
/// Ink is trimmed off at a joint if that narrows the gap by this share of the ink's length.
constexpr double trimming_gain = 0.45;
/// The share of a run that may be trimmed off each end, and the share that may be a hook.
constexpr double most_trimmed = 0.3;
constexpr double hook_reach = 0.15;
/// As in Ovality. Every part of such a loop leads round its middle, which a dovetail's does not.
constexpr double roughest_round_loop = 0.11;
/// A pen has surely stopped at the first share of its speed before and after, and surely not at the second.
constexpr double stopped_speed = 0.15;
constexpr double moving_speed = 0.45;
constexpr double braking_time = 250; // ms
/// A corner's turn is measured over this length each way. It is none at the first angle, and plain at the second.
constexpr double corner_reach = 0.023;
constexpr double least_corner = radians(12);
constexpr double clear_corner = radians(32);

std::vector<double> distances_along(std::span<const Vec2> points) {
    std::vector<double> distances{0};
    for (std::size_t i = 1; i < points.size(); ++i) {
        distances.push_back(distances.back() + (points[i] - points[i - 1]).norm());
    }
    return distances;
}

void keep_samples(InkRun& run, std::size_t first, std::size_t last) {
    const auto cut = [&](auto& values) {
        if (!values.empty()) {
            values = {values.begin() + first, values.begin() + last + 1};
        }
    };
    cut(run.points);
    cut(run.times);
}

/// Leaves out samples that crowd together, so that the work does not grow with the device's sample rate.
void space_out(InkRun& run) {
    const double spacing = std::min(shortest_step / 2, strokes::path_length(run.points) / 16);
    std::size_t kept = 0;
    for (std::size_t i = 1; i < run.points.size(); ++i) {
        if ((run.points[i] - run.points[kept]).norm() > spacing || i + 1 == run.points.size()) {
            run.points[++kept] = run.points[i];
            if (!run.times.empty()) {
                run.times[kept] = run.times[i];
            }
        }
    }
    keep_samples(run, 0, kept);
}

/// Drops the further laps of a loop that was drawn round and round, and the ends of a round one that double back.
void keep_one_lap(InkRun& run) {
    constexpr double second_lap = 1.3 * 2 * pi; // less overlap is trimmed as at any joint
    const Vec2 centre = bounds_of(run.points).center();
    std::vector<double> windings{0};
    for (std::size_t i = 1; i < run.points.size(); ++i) {
        const Vec2 before = run.points[i - 1] - centre;
        const Vec2 after = run.points[i] - centre;
        windings.push_back(windings.back() + std::atan2(cross(before, after), before.dot(after)));
    }
    if (std::abs(windings.back()) > second_lap) {
        const auto beyond = std::ranges::find_if(windings, [](double turn) { return std::abs(turn) > 1.1 * 2 * pi; });
        keep_samples(run, 0, beyond - windings.begin());
    } else if (std::abs(windings.back()) > pi && ovality_of(run.points).roughness < roughest_round_loop) {
        const auto [least, most] = std::ranges::minmax_element(windings);
        keep_samples(run, std::min(least, most) - windings.begin(), std::max(least, most) - windings.begin());
    }
}

/// Cuts two runs back to where they come closest, which removes overshoots, overlaps and most hooks.
void trim_joint(InkRun& before, InkRun& after) {
    const std::vector<double> behind = distances_along(before.points);
    const std::vector<double> ahead = distances_along(after.points);
    std::size_t last = before.points.size() - 1;
    std::size_t first = 0;
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t i = last; i > 0 && behind[i] >= (1 - most_trimmed) * behind.back(); --i) {
        for (std::size_t j = 0; j + 1 < ahead.size() && ahead[j] <= most_trimmed * ahead.back(); ++j) {
            const double trimmed = trimming_gain * (behind.back() - behind[i] + ahead[j]);
            if (trimmed >= least) {
                break;
            }
            if (const double price = trimmed + (before.points[i] - after.points[j]).norm(); price < least) {
                least = price;
                last = i;
                first = j;
            }
        }
    }
    keep_samples(before, 0, last);
    keep_samples(after, first, after.points.size() - 1);
}

/// For each sample, from 0 to 1, how surely the pen stopped there between two movements.
std::vector<double> stops_of(const InkRun& run) {
    const std::size_t count = run.points.size();
    std::vector<double> stops(count);
    if (run.times.size() != count || !(run.times.back() != run.times.front())) {
        return stops;
    }
    std::vector<double> speeds(count);
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t before = i > 0 ? i - 1 : 0;
        const std::size_t after = std::min(i + 1, count - 1);
        const double taken = std::abs(run.times[after] - run.times[before]);
        speeds[i] = taken > 0 ? (run.points[after] - run.points[before]).norm() / taken : speeds[before];
    }
    const auto fastest = [&](std::size_t from, int way) {
        double speed = 0;
        for (std::size_t i = from + way; i < count; i += way) {
            speed = std::max(speed, speeds[i]);
            if (std::abs(run.times[i] - run.times[from + way]) > braking_time) {
                break;
            }
        }
        return speed;
    };
    for (std::size_t i = 1; i + 1 < count; ++i) {
        const double around = std::sqrt(fastest(i, -1) * fastest(i, 1));
        stops[i] = around > 0 ? ramp(speeds[i] / around, moving_speed, stopped_speed) : 0;
    }
    return stops;
}

/// Appends the samples after `first`, up to `last`, through which a polyline follows the others.
void add_turning_points(std::span<const Vec2> points, std::size_t first, std::size_t last, double tolerance,
                        std::vector<std::size_t>& kept) {
    std::size_t farthest = first;
    double distance = square(tolerance);
    for (std::size_t i = first + 1; i < last; ++i) {
        const double off = (nearest_on_segment(points[i], points[first], points[last]) - points[i]).squaredNorm();
        if (off > distance && std::min((points[i] - points[first]).norm(), (points[i] - points[last]).norm()) >
                                  std::max(shortest_step, 2 * tolerance)) {
            distance = off;
            farthest = i;
        }
    }
    if (farthest == first && (points[last] - points[first]).norm() > 2 * longest_step) {
        const Vec2 middle = (points[first] + points[last]) / 2;
        farthest = std::ranges::min_element(points.subspan(first, last - first), {},
                                            [&](const Vec2& point) { return (point - middle).squaredNorm(); }) -
                   points.begin();
    }
    if (farthest == first) {
        kept.push_back(last);
        return;
    }
    add_turning_points(points, first, farthest, tolerance, kept);
    add_turning_points(points, farthest, last, tolerance, kept);
}

void add_waypoints(const InkRun& run, Course& course) {
    std::vector<std::size_t> kept{0};
    add_turning_points(run.points, 0, run.points.size() - 1, course.tolerance, kept);
    const std::vector<double> distances = distances_along(run.points);
    const std::vector<double> stops = stops_of(run);
    const double size = strokes::extent(run.points);
    for (std::size_t k = 0; k < kept.size(); ++k) {
        const std::size_t i = kept[k];
        const bool is_last = k + 1 == kept.size();
        const std::size_t next = is_last ? i : kept[k + 1];
        Waypoint waypoint{.at = run.points[i], .sample = course.ink.size() + i};
        waypoint.weight = (run.points[next] - waypoint.at).norm();
        waypoint.sampled = next > i + 1 || waypoint.weight > longest_bare_step;
        waypoint.hook = std::min(distances[next], distances.back() - distances[i]) < hook_reach * size ? size : 0;
        // A stop counts for the one waypoint that is nearest to it.
        const double from = k > 0 ? (distances[kept[k - 1]] + distances[i]) / 2 : 0;
        const double to = (distances[i] + distances[next]) / 2;
        for (std::size_t j = k > 0 ? kept[k - 1] : 0; j <= next; ++j) {
            if (distances[j] >= from && distances[j] <= to &&
                std::abs(distances[j] - distances[i]) < 2 * shortest_step) {
                waypoint.stop = std::max(waypoint.stop, stops[j]);
            }
        }
        waypoint.refund = k == 0 || is_last ? lift_refund : 0;
        course.waypoints.push_back(waypoint);
    }
    course.ink.insert(course.ink.end(), run.points.begin(), run.points.end());
}

/// The point so far along the ink from a waypoint, forwards or backwards. Gaps between strokes are closed up.
Vec2 step_along(const Course& course, int from, double distance) {
    const int count = course.count();
    Vec2 step = Vec2::Zero();
    double left = std::abs(distance);
    for (int k = 0; k < count && left > 0; ++k) {
        const int index = distance > 0 ? from + k : from - 1 - k;
        if (!course.closed && (index < 0 || index >= count)) {
            break;
        }
        const Waypoint& waypoint = course[(index + count) % count];
        step += std::min(left, waypoint.weight) * strokes::direction_at(waypoint.heading);
        left -= waypoint.weight;
    }
    return step;
}

/// A corner is where the ink turns more than it does on either side, and more than anywhere close by.
void add_corner_refunds(Course& course) {
    const int count = course.count();
    const auto turn = [](const Vec2& from, const Vec2& to) { return std::atan2(cross(from, to), from.dot(to)); };
    std::vector<double> turns;
    for (int i = 0; i < count; ++i) {
        const double near = turn(step_along(course, i, -corner_reach), step_along(course, i, corner_reach));
        const double wide = turn(step_along(course, i, -3 * corner_reach), step_along(course, i, 3 * corner_reach));
        const bool is_coarse = !course[i].sampled && !course[i + count - 1].sampled && course[i].stop < 0.5 &&
                               std::min(course[i].weight, course[i + count - 1].weight) > 2 * corner_reach;
        // On an arc, the wider turn is three times the nearer.
        turns.push_back(is_coarse ? 0 : std::abs(near) - std::max(0.0, std::copysign(1.0, near) * (wide - near)) / 2);
    }
    for (int i = 0; i < count; ++i) {
        bool is_sharpest = true;
        double stop = course[i].stop;
        for (const int way : {-1, 1}) {
            for (int k = 1; k < count; ++k) {
                const int other = (i + way * k + count) % count;
                if ((course[other].at - course[i].at).norm() > corner_reach) {
                    break;
                }
                is_sharpest = is_sharpest && std::pair(turns[other], other) < std::pair(turns[i], i) &&
                              course[other].refund < lift_refund;
                stop = std::max(stop, course[other].stop);
            }
        }
        double& refund = course.waypoints[i].refund;
        if (is_sharpest && refund == 0) {
            refund = ramp(turns[i], least_corner, clear_corner) * (corner_refund + stop_refund * stop);
        }
    }
}

} // namespace

std::vector<Vec2> Course::ink_between(int first, int last) const {
    const std::size_t from = (*this)[first].sample;
    const std::size_t to = (*this)[last].sample;
    if (from < to) {
        return {ink.begin() + from, ink.begin() + to + 1};
    }
    std::vector<Vec2> points(ink.begin() + from, ink.end());
    points.insert(points.end(), ink.begin(), ink.begin() + to + 1);
    return points;
}

Course make_course(std::vector<InkRun> runs, bool closed) {
    std::erase_if(runs, [](const InkRun& run) { return run.points.size() < 2; });
    std::ranges::for_each(runs, space_out);
    if (closed && runs.size() == 1) {
        keep_one_lap(runs.front());
    }
    for (std::size_t i = closed ? 0 : 1; i < runs.size(); ++i) {
        trim_joint(runs[(i + runs.size() - 1) % runs.size()], runs[i]);
    }
    std::erase_if(runs, [](const InkRun& run) { return run.points.size() < 2; });

    Course course;
    for (double tolerance = finest_tolerance;; tolerance *= 1.5) {
        course = {.closed = closed, .tolerance = tolerance};
        for (const InkRun& run : runs) {
            add_waypoints(run, course);
        }
        for (const Waypoint& waypoint : course.waypoints) {
            course.length += waypoint.weight;
        }
        if (course.count() <= most_steps_per_length * (course.length + 1) + 4.0 * runs.size()) {
            break;
        }
    }
    for (int i = 0; i < course.count() - (closed ? 0 : 1); ++i) {
        Waypoint& waypoint = course.waypoints[i];
        const Vec2 step = course[i + 1].at - waypoint.at;
        waypoint.heading = strokes::angle_of(step);
        waypoint.length = step.norm();
        waypoint.slack = waypoint.length > 0 ? jitter_per_tolerance * course.tolerance / waypoint.length : pi;
    }
    // A lone stroke has to begin somewhere, as often in the middle of a side as at a corner.
    if (closed && runs.size() == 1) {
        course.waypoints.front().refund = course.waypoints.back().refund = 0;
        course.waypoints.front().stop = course.waypoints.back().stop = 0.5;
    }
    add_corner_refunds(course);
    return course;
}

} // namespace trihedra::outline
