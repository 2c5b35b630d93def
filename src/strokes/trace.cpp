#include "strokes/trace.hpp"

#include "strokes/measure.hpp"

namespace trihedra::strokes {
namespace {

/// In stroke extents. A side needs two steps to be seen, so this sets the smallest detail of a stroke.
constexpr double step_length = 0.016;
/// Bounds the work on a long stroke, whose steps grow instead.
constexpr int most_steps = 640;
/// In stroke extents: samples that stay this close together are a resting pen's, and count as one.
constexpr double resting_radius = 0.008;
/// Headings are smoothed until the median change of turn from step to step is below this.
constexpr double calm_jitter = radians(3);
/// More passes than this would wipe out corners along with the jitter.
constexpr int most_smoothing_passes = 6;

/// A stroke in which each run of samples that lie together is replaced by their mean. Its ends stay in place.
struct Thinned {
    std::vector<Vec2> points;
    std::vector<double> distances; ///< for each sample, along `points` to the one that replaced it
};

Thinned thin(std::span<const Vec2> samples) {
    Thinned thinned;
    double distance = 0;
    for (std::size_t first = 0; first < samples.size();) {
        Vec2 mean = samples[first];
        std::size_t end = first + 1;
        for (; end < samples.size() && (samples[end] - mean).norm() < resting_radius; ++end) {
            mean += (samples[end] - mean) / (end - first + 1);
        }
        const Vec2 point = first == 0 ? samples.front() : end == samples.size() ? samples.back() : mean;
        distance += first == 0 ? 0 : (point - thinned.points.back()).norm();
        thinned.points.push_back(point);
        thinned.distances.resize(end, distance);
        first = end;
    }
    return thinned;
}

std::vector<double> headings_of(std::span<const Vec2> points) {
    std::vector<double> headings;
    double heading = 0;
    for (std::size_t i = 1; i < points.size(); ++i) {
        heading += wrapped(angle_of(points[i] - points[i - 1]) - heading);
        headings.push_back(heading);
    }
    return headings;
}

/// Zero on lines and arcs, and as a median it is blind to a few corners.
double jitter(std::span<const double> headings) {
    std::vector<double> changes;
    for (std::size_t i = 2; i < headings.size(); ++i) {
        changes.push_back(std::abs(headings[i] - 2 * headings[i - 1] + headings[i - 2]));
    }
    const auto middle = changes.begin() + std::ssize(changes) / 2;
    std::ranges::nth_element(changes, middle);
    return *middle;
}

std::vector<double> calm_headings(std::vector<Vec2> points) {
    std::vector<double> headings = headings_of(points);
    for (int pass = 0; pass < most_smoothing_passes && jitter(headings) > calm_jitter; ++pass) {
        const std::vector<Vec2> rough = points;
        for (std::size_t i = 1; i + 1 < points.size(); ++i) {
            points[i] = (rough[i - 1] + 2 * rough[i] + rough[i + 1]) / 4;
        }
        headings = headings_of(points);
    }
    return headings;
}

/// A clock that repeats or steps back is interpolated between the samples at which it advances.
std::vector<double> times_at_steps(std::span<const double> places, std::span<const double> times, int steps) {
    if (times.size() != places.size()) {
        return {};
    }
    std::vector<std::size_t> ticks{0};
    for (std::size_t i = 1; i < times.size(); ++i) {
        if (times[i] > times[ticks.back()]) {
            ticks.push_back(i);
        }
    }
    constexpr std::size_t fewest_ticks = 8; // fewer cannot show the pen slowing down
    if (ticks.size() < fewest_ticks || !std::isfinite(times[ticks.back()] - times.front())) {
        return {};
    }

    std::vector<double> result;
    std::size_t tick = 1;
    for (int step = 0; step <= steps; ++step) {
        while (tick + 1 < ticks.size() && places[ticks[tick]] < step) {
            ++tick;
        }
        const std::size_t before = ticks[tick - 1];
        const std::size_t after = ticks[tick];
        const double share = places[after] > places[before] ? ramp(step, places[before], places[after]) : 1;
        result.push_back(std::lerp(times[before], times[after], share));
    }
    return result;
}

} // namespace

Trace make_trace(std::span<const Vec2> samples, std::span<const double> times) {
    Thinned thinned = thin(samples);
    const double length = thinned.distances.back();
    constexpr double fewest_steps = 16;
    const int steps = static_cast<int>(std::clamp<double>(std::round(length / step_length), fewest_steps, most_steps));

    Trace trace;
    trace.points = resample(thinned.points, steps + 1);
    trace.step = length / steps;
    trace.headings = calm_headings(trace.points);
    std::ranges::transform(trace.headings, std::back_inserter(trace.directions), direction_at);
    trace.places = std::move(thinned.distances);
    for (double& place : trace.places) {
        place = length > 0 ? place / length * steps : 0;
    }
    trace.times = times_at_steps(trace.places, times, steps);
    return trace;
}

} // namespace trihedra::strokes
