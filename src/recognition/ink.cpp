#include "recognition/ink.hpp"

#include <numeric>

namespace trihedra {
namespace {

/// The share of a loop's area below which a plane shows too little of it. A loop across an axis shows 0.58.
constexpr double least_shown = 0.45;
/// A stroke that encloses less than this share of its length squared has no plane to speak of. A circle has 0.08.
constexpr double least_area = 0.025;

IsoView plane_for(const Stroke& stroke) {
    const IsoView& view = stroke.viewpoint.view;
    Vec3 area = Vec3::Zero();
    double length = 0;
    for (std::size_t i = 1; i < stroke.samples.size() && stroke.medium == Medium::air; ++i) {
        const Vec3 step = stroke.samples[i].at - stroke.samples[i - 1].at;
        area += (stroke.samples[i].at - stroke.samples.front().at).cross(step) / 2;
        length += step.norm();
    }
    if (area.norm() <= least_area * square(length) || std::abs(area.normalized().dot(view.eye())) >= least_shown) {
        return view;
    }
    return IsoView::nearest(area);
}

} // namespace

Ink make_ink(int id, Stroke stroke) {
    const IsoView plane = plane_for(stroke);
    std::vector<Segment> segments = fit_stroke(project(stroke, plane), sample_times(stroke));
    return {id, std::move(stroke), plane, std::move(segments)};
}

Ink stated_ink(int id, Stroke stroke, const Curve& curve) {
    Segment whole{curve, std::vector<std::size_t>(stroke.samples.size())};
    std::iota(whole.samples.begin(), whole.samples.end(), 0);
    const IsoView plane = plane_for(stroke);
    return {id, std::move(stroke), plane, {std::move(whole)}, true};
}

} // namespace trihedra
