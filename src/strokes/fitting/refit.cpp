#include "strokes/fitting/refit.hpp"

#include "strokes/fitting/curve_fit.hpp"
#include "strokes/fitting/fit_stroke.hpp"
#include "strokes/measure.hpp"

#include <fmt/format.h>

namespace trihedra {
namespace {

using namespace strokes;

/// Evenly spaced points to fit, so that the places where the pen was slow count for no more than the rest.
constexpr std::size_t site_count = 400;
/// The RMS distance of a spline from its ink, in stroke extents.
constexpr double refit_spline_tolerance = 0.004;
/// A spline whose ends are this close, in stroke extents, is a closed one.
constexpr double refit_closing_distance = 0.08;

std::span<const Vec2> without_hooks(std::span<const Vec2> points) {
    std::vector<std::size_t> used;
    for (const Segment& segment : fit_stroke(points)) {
        used.insert(used.end(), segment.samples.begin(), segment.samples.end());
    }
    if (used.size() < 2) {
        return points;
    }
    const auto [first, last] = std::ranges::minmax(used);
    return points.subspan(first, last - first + 1);
}

/// An arc goes round at most once, however often its ink does.
EllipticalArc single_lap(const Ellipse& ellipse, std::span<const Vec2> sites) {
    EllipticalArc arc = arc_along(ellipse, sites);
    arc.sweep = std::clamp(arc.sweep, -2 * pi, 2 * pi);
    return arc;
}

Result<Curve> fit_kind(std::span<const Vec2> sites, std::string_view kind) {
    const auto too_straight = [&] {
        return fail("the stroke", fmt::format("it is too straight to be refitted as '{}'", kind),
                    "draw it again with a bend");
    };
    if (kind == "line") {
        // From the start, outwards: an overtraced stroke may end where it began.
        return fit_line_along(sites, centroid(sites) - sites.front());
    }
    if (kind == "circle" || kind == "arc") {
        const std::optional<Circle> circle = fit_circle(sites);
        if (!circle) {
            return too_straight();
        }
        const EllipticalArc arc = single_lap(as_ellipse(*circle), sites);
        return kind == "circle" ? Curve(*circle) : Curve(Arc{*circle, arc.start, arc.sweep});
    }
    if (kind == "ellipse" || kind == "elliptical_arc") {
        const std::optional<Ellipse> ellipse = fit_ellipse(sites);
        if (!ellipse) {
            return too_straight();
        }
        return kind == "ellipse" ? Curve(*ellipse) : Curve(single_lap(*ellipse, sites));
    }
    if (kind == "spline") {
        return fit_spline(sites, refit_spline_tolerance,
                          (sites.front() - sites.back()).norm() < refit_closing_distance);
    }
    return fail(fmt::format("'{}'", kind), "there is no such kind of curve",
                "choose line, arc, circle, ellipse, elliptical_arc or spline");
}

} // namespace

Result<Curve> refit(std::span<const Vec2> points, std::string_view kind) {
    const UnitFrame frame(points);
    if (!frame.has_extent()) {
        return fail("the stroke", "it is only a dot", "draw it again");
    }
    const std::vector<Vec2> unit = frame.to_unit(points);
    return fit_kind(resample(without_hooks(unit), site_count), kind)
        .and_then([&](const Curve& fitted) -> Result<Curve> {
            Curve curve = frame.from_unit(fitted);
            if (!is_finite(curve)) {
                return fail("the stroke", "its curve is too large to represent", "draw it smaller");
            }
            return curve;
        });
}

} // namespace trihedra
