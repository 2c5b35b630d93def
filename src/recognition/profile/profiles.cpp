#include "recognition/profile/profiles.hpp"

#include "recognition/drawing/ink_cache.hpp"
#include "strokes/fitting/curve_fit.hpp"
#include "strokes/outline/ovality.hpp"

#include <algorithm>

namespace trihedra {
namespace {

/// A loop in the air whose own plane is further than this from another does not lie in that one.
constexpr double widest_tilt = radians(50);
constexpr double usual_tilt = radians(20);
/// The RMS distance of a steady hand's loop from its plane, as a share of its size.
constexpr double steady_depth_error = 0.035;
constexpr double most_looseness = 2.5;

/// A loop that costs more than this as a circle is none.
constexpr double hopeless_circle = 10;
/// As in Ovality. A flatter loop is a circle only if its tilt was misjudged.
constexpr double roughest_circle = 0.2;
constexpr double flattest_circle = 0.45;

/// Of stated curves that are neither a circle nor a rectangle, so that the plane in which they are one is preferred.
constexpr double stated_profile_cost = 3;
/// Stated curves that were drawn, or typed for an isometric view, are this near to what they mean, as a share.
constexpr double stated_error = 0.02;

/// The ink in the plane's directions, about the outline's centre.
std::vector<InkRun> runs_about_centre(const Outline& outline, const SketchPlane& plane) {
    const Vec2 centre = plane.flat(outline.centre);
    std::vector<InkRun> runs;
    for (const OutlineInk& ink : outline.ink) {
        InkRun& run = runs.emplace_back(InkRun{{}, {ink.times.begin(), ink.times.end()}});
        if (ink.source->stated) {
            run.times.clear();
            for (const Vec2& point : flatten(ink.source->segments.front().curve)) {
                run.points.emplace_back(plane.flat(ink.source->plane.on_plane(point)) - centre);
            }
        }
        if (!ink.source->stated || ink.source->stroke.medium == Medium::air) {
            run.points.clear();
            std::ranges::transform(ink.points, std::back_inserter(run.points),
                                   [&](const Vec3& point) -> Vec2 { return plane.flat(point) - centre; });
        }
        if (ink.backwards) {
            std::ranges::reverse(run.points);
            std::ranges::reverse(run.times);
        }
    }
    return runs;
}

/// A stated curve in its true shape. `points` run along it in the plane.
Curve true_curve(const Curve& stated, const std::vector<Vec2>& points) {
    const double size = bounds_of(points).diagonal().norm();
    const double tolerance = stated_error * size;
    if (std::holds_alternative<Line>(stated)) {
        return Line{points.front(), points.back()};
    }
    const std::optional<Circle> circle = std::holds_alternative<Spline>(stated) ? std::nullopt : fit_circle(points);
    if (circle && std::ranges::all_of(points, [&](const Vec2& point) {
            return std::abs((point - circle->centre).norm() - circle->radius) < tolerance;
        })) {
        const Vec2 start = points.front() - circle->centre;
        double sweep = 0;
        for (std::size_t i = 1; i < points.size(); ++i) {
            const Vec2 before = points[i - 1] - circle->centre;
            const Vec2 after = points[i] - circle->centre;
            sweep += std::atan2(cross(before, after), before.dot(after));
        }
        return is_closed(stated) ? Curve(*circle) : Arc{*circle, std::atan2(start.y(), start.x()), sweep};
    }
    if (const auto ellipse =
            is_closed(stated) && !std::holds_alternative<Spline>(stated) ? fit_ellipse(points) : std::nullopt) {
        return *ellipse;
    }
    return fit_spline(points, stated_error * size / 20, is_closed(stated));
}

/// The curve from its end to its start.
Curve run_backwards(Curve curve) {
    std::visit(
        [](auto& kind) {
            if constexpr (requires { kind.sweep; }) {
                kind.start += kind.sweep;
                kind.sweep = -kind.sweep;
            } else if constexpr (requires { kind.poles; }) {
                std::ranges::reverse(kind.poles);
            } else if constexpr (requires { kind.from; }) {
                std::swap(kind.from, kind.to);
            }
        },
        curve);
    return curve;
}

/// Joins the ends of curves that miss each other, and unless they are `exact` squares lines that nearly are.
void join_stated(Path& path, bool exact) {
    std::vector<Vec2> corners;
    for (std::size_t i = 0; i < path.size(); ++i) {
        corners.emplace_back((point_at(path[i], 0) + point_at(path[(i + path.size() - 1) % path.size()], 1)) / 2);
    }
    for (std::size_t i = 0; i < path.size() && !exact; ++i) {
        Vec2& next = corners[(i + 1) % corners.size()];
        int axis = 0;
        if (std::holds_alternative<Line>(path[i]) &&
            (next - corners[i]).cwiseAbs().minCoeff(&axis) < 5 * stated_error * (next - corners[i]).norm()) {
            corners[i][axis] = next[axis] = (corners[i][axis] + next[axis]) / 2;
        }
    }
    for (std::size_t i = 0; i < path.size(); ++i) {
        path[i] = with_ends(path[i], corners[i], corners[(i + 1) % corners.size()]);
    }
}

/// Stated curves keep their kinds, and seen square on their values too.
std::vector<OutlineReading> read_stated(const Drawing& drawing, const Outline& outline, const SketchPlane& plane) {
    const std::vector<InkRun> runs = runs_about_centre(outline, plane);
    Path path;
    for (std::size_t i = 0; i < runs.size(); ++i) {
        const Curve& stated = outline.ink[i].source->segments.front().curve;
        if (drawing.square_on) {
            const Vec2 shift = plane.flat(Vec3(Vec3::Zero()));
            const Curve curve =
                transformed(stated, plane.flat(drawing.view.right()) - shift, shift - plane.flat(outline.centre));
            path.push_back(outline.ink[i].backwards ? run_backwards(curve) : curve);
        } else {
            path.push_back(true_curve(stated, runs[i].points));
        }
    }
    if (path.size() > 1) {
        join_stated(path, drawing.square_on);
    }
    const std::vector<Vec2> points = flatten(path);
    if (points.size() < 4 || crosses_itself(points)) {
        return {};
    }
    const auto is_square = [](const Curve& curve) {
        const auto* line = std::get_if<Line>(&curve);
        return line && (line->to - line->from).cwiseAbs().minCoeff() < 1e-9;
    };
    const OutlineKind kind = std::holds_alternative<Circle>(path.front())               ? OutlineKind::circle
                             : path.size() == 4 && std::ranges::all_of(path, is_square) ? OutlineKind::rectangle
                                                                                        : OutlineKind::free;
    return {{kind, path, kind == OutlineKind::free ? stated_profile_cost : 0}};
}

} // namespace

std::vector<OutlineReading> guess_profiles(const Drawing& drawing, const Outline& outline, const SketchPlane& plane) {
    const double tilt = drawing.has_depth ? angle_between(outline.normal, plane.frame().axes.col(2)) : 0;
    if (tilt > widest_tilt) {
        return {};
    }
    const Ink& latest = *std::ranges::max(outline.ink, {}, [](const OutlineInk& ink) { return ink.source->id; }).source;
    std::vector<OutlineReading> readings = latest.cache->outlines.get({outline.centre, plane.frame().axes}, [&] {
        const bool at_a_slant = !drawing.has_depth && !drawing.square_on;
        return is_stated(outline) ? read_stated(drawing, outline, plane)
                                  : read_outline(runs_about_centre(outline, plane),
                                                 {at_a_slant ? std::optional(plane.sideways()) : std::nullopt,
                                                  looseness_of(drawing, outline, plane)});
    });
    for (OutlineReading& reading : readings) {
        reading.path = moved(std::move(reading.path), plane.flat(outline.centre));
        reading.cost += square(tilt / usual_tilt);
    }
    return readings;
}

std::optional<OutlineReading> guess_circle(const Drawing& drawing, const Outline& outline, const SketchPlane& plane) {
    // Its moments rule out most loops in most planes for far less than reading them does.
    if (const Ovality oval = ovality_of(plane.flat(outline.points));
        oval.roughness > roughest_circle ||
        (oval.ratio < flattest_circle && std::abs(oval.long_way.dot(plane.sideways())) < 0.9)) {
        return std::nullopt;
    }
    const std::vector<OutlineReading> readings = guess_profiles(drawing, outline, plane);
    const auto circle = std::ranges::find(readings, OutlineKind::circle, &OutlineReading::kind);
    return circle == readings.end() || circle->cost > hopeless_circle * looseness_of(drawing, outline, plane)
               ? std::nullopt
               : std::optional(*circle);
}

double looseness_of(const Drawing& drawing, const Outline& outline, const SketchPlane& plane) {
    if (!drawing.has_depth) {
        return 1;
    }
    double sum = 0;
    for (const Vec3& point : outline.points) {
        sum += square(plane.height_of(point - outline.centre));
    }
    const double error = std::sqrt(sum / static_cast<double>(outline.points.size())) / outline.size;
    return std::clamp(error / steady_depth_error, 1.0, most_looseness);
}

bool is_stated(const Outline& outline) {
    return std::ranges::all_of(outline.ink, [](const OutlineInk& ink) { return ink.source->stated; });
}

} // namespace trihedra
