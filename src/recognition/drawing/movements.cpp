#include "recognition/drawing/movements.hpp"

#include "geometry/polyline.hpp"

#include <algorithm>

// Lengths are shares of the diagonal of the stroke's bounds, and prices about twice a negative log-likelihood.

namespace trihedra {
namespace {

constexpr int movement_points = 80;
/// A tracked hand dithers within this while it rests.
constexpr double dither = 0.02;

constexpr double leg_price = 3;
/// The usual RMS distance of a leg from its chord: a share of the chord, and a little more.
constexpr double usual_leg_bow = 0.045;
constexpr double usual_leg_stray = 0.008;

constexpr double air_loop_price = 3;
// As shares of a loop's diameter: the usual gap between its ends in its plane and across it, and its RMS thickness.
constexpr double usual_opening = 0.22;
constexpr double usual_pitch = 0.4;
constexpr double usual_thickness = 0.055;
/// By which a loop's area usually falls short of that of a circle of its length. A square's does by 0.21.
constexpr double usual_slackness = 0.25;
/// The share of a lap by which a loop usually runs past its start.
constexpr double usual_overlap = 0.17;
constexpr double smallest_air_loop = 0.1;

/// The lengths of ink that cost as much as a leg to leave out, at a stroke's ends and within it.
constexpr double longest_air_hook = 0.17;
constexpr double longest_link = 0.13;

/// A movement leaves a loop's plane if it gets this share of the loop's diameter away, or turns this far from it.
constexpr double least_departure = 0.22;
constexpr double least_crossing_angle = radians(35);
/// Three legs leave a plane if the volume that they span is this share of what it would be at right angles.
constexpr double least_spread = 0.5;

struct AirSpan {
    int first = 0, last = 0;
    bool is_loop = false;
};

/// A stroke in even steps, with running sums that price any stretch of it in constant time.
class AirTrace {
public:
    AirTrace(const Stroke& stroke, const Bounds& bounds) {
        Polyline3 thinned;
        for (const InkSample& sample : stroke.samples) {
            const Vec3 point = (sample.at - bounds.center()) / bounds.diagonal().norm();
            if (thinned.empty() || (point - thinned.back()).norm() > dither) {
                distances_.push_back(thinned.empty() ? 0 : distances_.back() + (point - thinned.back()).norm());
                thinned.push_back(point);
            } else {
                distances_.push_back(distances_.back());
            }
        }
        points_ = resample<Vec3>(thinned, movement_points);
        step_ = distances_.back() / (movement_points - 1);
        sums_.emplace_back();
        for (int i = 0; i < movement_points; ++i) {
            const Vec3& point = points_[i];
            const Sums& before = sums_.back();
            sums_.push_back({before.points + point, before.squares + point * point.transpose(),
                             before.area + points_[std::max(i - 1, 0)].cross(point)});
        }
    }

    double length(int first, int last) const { return (last - first) * step_; }
    Vec3 chord(const AirSpan& span) const { return points_[span.last] - points_[span.first]; }
    Vec3 centre(const AirSpan& span) const {
        return (sums_[span.last + 1].points - sums_[span.first].points) / (span.last - span.first + 1);
    }
    Vec3 twice_area(const AirSpan& span) const {
        return sums_[span.last + 1].area - sums_[span.first + 1].area + points_[span.last].cross(points_[span.first]);
    }
    double diameter(const AirSpan& loop) const { return length(loop.first, loop.last) / pi; }

    double price(const AirSpan& span) const {
        const Vec3 run = chord(span);
        const Vec3 mean = centre(span);
        const Mat3 spread = (sums_[span.last + 1].squares - sums_[span.first].squares) / (span.last - span.first + 1) -
                            mean * mean.transpose();
        if (!span.is_loop) {
            const Vec3 along = run.normalized();
            const double stray =
                spread.trace() - along.dot(spread * along) + (mean - points_[span.first]).cross(along).squaredNorm();
            const double detour = std::max(0.0, length(span.first, span.last) - 1.3 * run.norm());
            return leg_price + stray / square(usual_leg_bow * run.norm() + usual_leg_stray) +
                   leg_price * square(detour / longest_link);
        }
        const double size = diameter(span);
        if (size < smallest_air_loop) {
            return std::numeric_limits<double>::infinity();
        }
        const Vec3 area = twice_area(span);
        const Vec3 normal = area.normalized();
        const double thickness = normal.dot(spread * normal);
        const double laps = area.norm() / (2 * pi * (spread.trace() - thickness));
        const double opening = run.cross(normal).norm();
        const double fullness = 2 * pi * area.norm() / square(pi * size + opening);
        return air_loop_price + square(opening / (usual_opening * size)) +
               square(run.dot(normal) / (usual_pitch * size)) + thickness / square(usual_thickness * size) +
               square(std::max(0.0, laps - 1) / usual_overlap) + square((1 - fullness) / usual_slackness);
    }

    std::size_t sample_at(int point) const {
        const auto after = std::ranges::lower_bound(distances_, point * step_ - dither / 2);
        return std::min<std::size_t>(after - distances_.begin(), distances_.size() - 1);
    }

private:
    struct Sums {
        Vec3 points = Vec3::Zero();
        Mat3 squares = Mat3::Zero();
        Vec3 area = Vec3::Zero();
    };

    Polyline3 points_;
    std::vector<double> distances_; ///< along the trace, for each sample
    std::vector<Sums> sums_;        ///< over the points before each one
    double step_ = 0;
};

/// By dynamic programming over the points at which movements end.
std::vector<AirSpan> cheapest_spans(const AirTrace& trace) {
    struct Reached {
        double price = std::numeric_limits<double>::infinity();
        AirSpan span;
        int previous = -1; ///< where the movement before ended
    };
    std::array<Reached, movement_points> ends;
    const auto start_at = [&](int point, double longest) {
        const auto skip = [&](int from, double usual) {
            const double share = trace.length(from, point) / usual;
            return leg_price * share * std::sqrt(share);
        };
        Reached start{skip(0, longest_air_hook)};
        for (int end = 1; end <= point; ++end) {
            if (const double price = ends[end].price + skip(end, longest); price < start.price) {
                start = {price, {}, end};
            }
        }
        return start;
    };
    for (int first = 0; first + 2 < movement_points; ++first) {
        const Reached start = start_at(first, longest_link);
        for (int last = first + 2; last < movement_points; ++last) {
            for (const bool is_loop : {false, true}) {
                const AirSpan span{first, last, is_loop};
                if (const double price = start.price + trace.price(span); price < ends[last].price) {
                    ends[last] = {price, span, start.previous};
                }
            }
        }
    }
    std::vector<AirSpan> spans;
    for (int end = start_at(movement_points - 1, longest_air_hook).previous; end >= 0; end = ends[end].previous) {
        spans.insert(spans.begin(), ends[end].span);
    }
    return spans;
}

bool leaves_its_plane(const AirTrace& trace, std::span<const AirSpan> spans) {
    const auto loop = std::ranges::find_if(spans, &AirSpan::is_loop);
    if (loop == spans.end()) {
        for (std::size_t i = 2; i < spans.size(); ++i) {
            const auto way = [&](std::size_t back) { return trace.chord(spans[i - back]).normalized(); };
            if (std::abs(way(0).cross(way(1)).dot(way(2))) > least_spread) {
                return true;
            }
        }
        return false;
    }
    const Vec3 normal = trace.twice_area(*loop).normalized();
    const double reach = least_departure * trace.diameter(*loop);
    return std::ranges::any_of(spans, [&](const AirSpan& other) {
        if (other.is_loop) {
            return std::abs((trace.centre(other) - trace.centre(*loop)).dot(normal)) > reach ||
                   trace.twice_area(other).normalized().cross(normal).norm() > std::sin(least_crossing_angle);
        }
        const Vec3 leg = trace.chord(other);
        return std::abs(leg.dot(normal)) > std::max(reach, leg.norm() * std::sin(least_crossing_angle));
    });
}

} // namespace

std::vector<Movement> find_movements(const Stroke& stroke) {
    Bounds bounds;
    for (const InkSample& sample : stroke.samples) {
        bounds.extend(sample.at);
    }
    if (stroke.medium != Medium::air || stroke.samples.size() < 4 || !(bounds.diagonal().norm() > 0)) {
        return {};
    }
    const AirTrace trace(stroke, bounds);
    const AirSpan whole{0, movement_points - 1};
    if (std::min(trace.price(whole), trace.price({whole.first, whole.last, true})) < leg_price + 1.5) {
        return {}; // plainly one line or one loop
    }
    const std::vector<AirSpan> spans = cheapest_spans(trace);
    std::vector<Movement> movements;
    if (leaves_its_plane(trace, spans)) {
        for (const AirSpan& span : spans) {
            movements.push_back({trace.sample_at(span.first), trace.sample_at(span.last), span.is_loop});
        }
    }
    std::erase_if(movements, [](const Movement& movement) { return movement.last <= movement.first; });
    return movements;
}

Vec3 twice_area_of(std::span<const Vec3> path) {
    Vec3 area = Vec3::Zero();
    for (std::size_t i = 2; i < path.size(); ++i) {
        area += (path[i - 1] - path.front()).cross(path[i] - path.front());
    }
    return area;
}

} // namespace trihedra
