#include "editor/actions/draw_over.hpp"

#include "part/intent/edits.hpp"
#include "sketch/check.hpp"
#include "sketch/redraw.hpp"
#include "strokes/fitting/fit_stroke.hpp"

namespace trihedra {
namespace {

// Shares of the stroke's size.
constexpr double closing_gap = 0.2;
constexpr double landing_reach = 0.15;
constexpr double hand_wobble = 0.02;
/// An ellipse that is rounder than this was meant for a circle.
constexpr double roundness_meant = 0.7;

double size_across(const Polyline3& stroke) {
    Bounds bounds;
    for (const Vec3& point : stroke) {
        bounds.extend(point);
    }
    return bounds.sizes().norm();
}

Curve as_meant(const Curve& curve) {
    if (const auto* oval = std::get_if<Ellipse>(&curve); oval && oval->minor > roundness_meant * oval->major) {
        return Circle{oval->centre, (oval->major + oval->minor) / 2};
    }
    return curve;
}

/// The stroke's curves, joined end to start.
Path fitted_path(std::span<const Vec2> points, bool closed) {
    Path path;
    for (const Segment& segment : fit_stroke(points)) {
        path.push_back(as_meant(segment.curve));
    }
    if (path.size() > 1 && std::ranges::any_of(path, [](const Curve& curve) { return is_closed(curve); })) {
        return {};
    }
    for (std::size_t i = 0; i + (closed ? 0 : 1) < path.size() && path.size() > 1; ++i) {
        Curve& next = path[(i + 1) % path.size()];
        const Vec2 corner = (point_at(path[i], 1) + point_at(next, 0)) / 2;
        path[i] = with_ends(path[i], point_at(path[i], 0), corner);
        next = with_ends(next, corner, point_at(next, 1));
    }
    return path;
}

} // namespace

bool closes(const Polyline3& stroke) {
    const auto last_third = std::span(stroke).last(stroke.size() / 3 + 1);
    return std::ranges::any_of(last_third, [&, gap = closing_gap * size_across(stroke)](const Vec3& point) {
        return (point - stroke.front()).norm() < gap;
    });
}

Result<Feature> drawn_over(const Feature& feature, const Polyline3& stroke) {
    const std::vector<CrossSection> sections = sections_of(feature.shape);
    const std::size_t index = sections.front().only_places ? 1 : 0;
    if (index >= sections.size()) {
        return fail(feature.id.text(), "it has no profile to draw over");
    }
    const Frame plane = plane_of_sketch(feature, index);
    std::vector<Vec2> points;
    std::ranges::transform(stroke, std::back_inserter(points),
                           [&](const Vec3& point) { return Vec2(plane.to_local(point).head<2>()); });
    const bool closed = closes(stroke);
    const Path path = fitted_path(points, closed);
    const double size = bounds_of(points).sizes().norm();
    const Sketch before = solved_sketch(feature, index);
    Intent intent = *feature.intent;
    std::optional<Sketch> after;
    if (!path.empty() && (closed ? path.size() > 1 || is_closed(path.front()) : !is_closed(path.front()))) {
        after = closed ? with_loop(before, path, intent.last_curve)
                       : spliced(before, path, landing_reach * size, intent.last_curve);
    }
    if (!after) {
        return fail(feature.id.text(), "the stroke neither closes nor runs from its profile back to it");
    }
    relate_new_curves(*after, before, hand_wobble * size);
    const Regions regions = regions_of(after->chains);
    const Regions kept = sections_of(with_section(feature.shape, index, regions).shape).at(index).regions;
    if (!are_made_alike(regions, kept)) {
        return fail(feature.id.text(),
                    "the section of a " + std::string(shape_name(feature.shape)) + " cannot take that form");
    }
    for (const Constraint& stated : before.constraints) {
        if (stated.is_stated() && !after->find(stated.name)) {
            return fail(feature.id.text(), "that would take away " + describe(stated), "remove that first");
        }
    }
    return with_pose(feature, std::move(intent), index, std::move(*after));
}

} // namespace trihedra
