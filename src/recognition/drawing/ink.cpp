#include "recognition/ink.hpp"

#include "recognition/drawing/ink_cache.hpp"
#include "recognition/drawing/movements.hpp"

#include <numeric>

namespace trihedra {
namespace {

/// The share of a loop's area below which a plane shows too little of it. A loop across an axis shows 0.58.
constexpr double least_shown = 0.45;
/// A stroke that encloses less than this share of its length squared has no plane to speak of. A circle has 0.08.
constexpr double least_enclosed = 0.025;

/// The plane on which to fit the samples from `first` to `last`.
Projection plane_for(const Stroke& stroke, std::size_t first, std::size_t last) {
    if (stroke.medium == Medium::pen) {
        return stroke.viewpoint.projection();
    }
    Polyline3 points;
    for (std::size_t i = first; i <= last && i < stroke.samples.size(); ++i) {
        points.push_back(stroke.samples[i].at);
    }
    const IsoView& view = stroke.viewpoint.view;
    const Vec3 area = twice_area_of(points) / 2;
    const bool shows = area.norm() <= least_enclosed * square(length_along<Vec3>(points)) ||
                       std::abs(area.normalized().dot(view.eye())) >= least_shown;
    return shows ? view : IsoView::nearest(area);
}

std::vector<std::size_t> samples_from(std::size_t first, std::size_t count) {
    std::vector<std::size_t> samples(count);
    std::iota(samples.begin(), samples.end(), first);
    return samples;
}

std::vector<Segment> fit_movements(std::span<const Movement> movements, std::span<const Vec2> points,
                                   std::span<const double> times) {
    std::vector<Segment> segments;
    for (const auto& [first, last, is_loop] : movements) {
        const std::size_t count = last - first + 1;
        if (!is_loop) {
            segments.push_back({Line{points[first], points[last]}, samples_from(first, count)});
            continue;
        }
        for (Segment& segment :
             fit_stroke(points.subspan(first, count), times.empty() ? times : times.subspan(first, count))) {
            for (std::size_t& sample : segment.samples) {
                sample += first;
            }
            segments.push_back(std::move(segment));
        }
    }
    return segments;
}

} // namespace

Ink make_ink(int id, Stroke stroke) {
    Ink ink{.id = id, .stroke = std::move(stroke), .cache = std::make_shared<InkCache>()};
    ink.movements = find_movements(ink.stroke);
    const auto loop = std::ranges::find_if(ink.movements, &Movement::is_loop);
    ink.plane = loop == ink.movements.end() ? plane_for(ink.stroke, 0, ink.stroke.samples.size())
                                            : plane_for(ink.stroke, loop->first, loop->last);
    const std::vector<Vec2> points = project(ink.stroke, ink.plane);
    const std::vector<double> times = sample_times(ink.stroke);
    ink.segments = ink.movements.empty() ? fit_stroke(points, times) : fit_movements(ink.movements, points, times);
    return ink;
}

Ink stated_ink(int id, Stroke stroke, const Curve& curve) {
    const Projection plane = stroke.medium == Medium::pen ? stroke.viewpoint.projection() : make_ink(id, stroke).plane;
    Segment whole{curve, samples_from(0, stroke.samples.size())};
    return {id, std::move(stroke), plane, {std::move(whole)}, true, {}, std::make_shared<InkCache>()};
}

} // namespace trihedra
