#include "interaction/annotations/landmarks.hpp"

#include "editor/presentation/ink_display.hpp"
#include "interaction/annotations/label_layout.hpp"
#include "scene/palette.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace trihedra {
namespace {

using Kind = Landmark::Kind;

// In points.
constexpr double corner_reach = 12;
constexpr double edge_reach = 8;
constexpr float label_lift = 24;

/// The sine below which directions are parallel.
constexpr double parallel = 1e-6;

Landmark of_edge(const Edge& edge, const Vec3& at) {
    Landmark landmark{.at = at, .outline = edge.points};
    if (edge.kind == EdgeKind::circle) {
        landmark.at = edge.centre;
        landmark.diameter = 2 * edge.radius;
    } else if (edge.kind == EdgeKind::line) {
        const Vec3 along = edge.points.back() - edge.points.front();
        landmark = {Kind::line, at, along.normalized(), along.norm(), 0, edge.points};
    }
    return landmark;
}

Landmark of_face(const Face& face, const Hit& hit) {
    Landmark landmark{.at = hit.point, .direction = face.direction, .face = hit.face, .feature = face.name.feature};
    if (face.surface == Surface::plane) {
        landmark.kind = Kind::plane;
    } else if (face.surface == Surface::cylinder) {
        landmark.kind = Kind::line;
        landmark.at = face.origin + (hit.point - face.origin).dot(face.direction) * face.direction;
        landmark.diameter = 2 * face.radius;
    }
    return landmark;
}

Vec3 foot_on(const Landmark& landmark, const Vec3& point) {
    const Vec3 along = (point - landmark.at).dot(landmark.direction) * landmark.direction;
    return landmark.kind == Kind::plane  ? Vec3(point - along)
           : landmark.kind == Kind::line ? Vec3(landmark.at + along)
                                         : landmark.at;
}

std::string with_symbol(double length, Unit unit) {
    return length_text(length, unit) + " " + symbol_of(unit);
}

std::string coordinates(const Vec3& point, Unit unit) {
    return fmt::format("X {}  Y {}  Z {}", length_text(point.x(), unit), length_text(point.y(), unit),
                       length_text(point.z(), unit));
}

} // namespace

std::optional<Landmark> landmark_at(const BuiltPart& part, const Pointer& pointer, const Sight& sight,
                                    const std::optional<Section>& section) {
    const std::optional<Hit> hit = pointed_at(part, pointer, sight, section);
    std::optional<Landmark> corner;
    std::optional<Landmark> on_edge;
    double corner_miss = corner_reach;
    double edge_miss = edge_reach;
    const auto is_nearer = [&](const Vec3& point, double& best) {
        const double size = sight.mm_per_point(point);
        const double miss = pointer.miss(point) / size;
        const bool hidden = (hit && (point - hit->point).dot(pointer.direction) > 2 * corner_reach * size) ||
                            (section && !section->shows(point));
        return !hidden && std::exchange(best, std::min(best, miss)) > miss;
    };
    for (const Edge& edge : part.edges) {
        const FeatureId maker =
            std::max(part.faces[edge.faces[0]].name.feature, part.faces[edge.faces[1]].name.feature);
        for (const Vec3& end : {edge.points.front(), edge.points.back()}) {
            if (edge.kind == EdgeKind::line && is_nearer(end, corner_miss)) {
                corner = {.at = end, .feature = maker};
            }
        }
        for (std::size_t i = 1; i < edge.points.size(); ++i) {
            if (const Vec3 at = pointer.nearest_on(edge.points[i - 1], edge.points[i]); is_nearer(at, edge_miss)) {
                on_edge = of_edge(edge, at);
                on_edge->feature = maker;
            }
        }
    }
    if (corner || on_edge) {
        return corner ? corner : on_edge;
    }
    return hit ? std::optional(of_face(part.faces[hit->face], *hit)) : std::nullopt;
}

Measurement measure(const Landmark& landmark, Unit unit) {
    return {landmark.at, landmark.at,
            landmark.diameter > 0          ? "Ø" + with_symbol(landmark.diameter, unit)
            : landmark.length > 0          ? with_symbol(landmark.length, unit)
            : landmark.kind == Kind::point ? coordinates(landmark.at, unit)
                                           : "",
            std::max(landmark.diameter, landmark.length)};
}

Measurement measure(const Landmark& first, const Landmark& second, Unit unit) {
    const auto& [lesser, greater] = first.kind <= second.kind ? std::tie(first, second) : std::tie(second, first);
    if (lesser.kind != Kind::point) {
        const double cosine = std::min(std::abs(lesser.direction.dot(greater.direction)), 1.0);
        const double angle = lesser.kind == greater.kind ? std::acos(cosine) : std::asin(cosine);
        if (angle > parallel) {
            return {first.at, second.at, number_text(degrees(angle), 2) + "°", degrees(angle), Quantity::angle};
        }
    }
    const Vec3 foot = foot_on(greater, lesser.at);
    const Vec3 gap = (foot - lesser.at).cwiseAbs();
    const bool askew = (gap.array() > 1e-6).count() > 1;
    return {lesser.at, foot, with_symbol(gap.norm(), unit) + (askew ? "  ·  " + coordinates(gap, unit) : ""),
            gap.norm()};
}

void show_landmark(const Landmark& landmark, Scene& scene) {
    scene.dots.push_back({to_glm(landmark.at), palette::measure, 9});
    Polyline& outline = scene.lines.emplace_back(Polyline{.colour = palette::measure, .width = 3});
    std::ranges::transform(landmark.outline, std::back_inserter(outline.points), to_glm);
    if (landmark.face) {
        scene.tint(*landmark.face, palette::faded(palette::measure, 0.35F));
    }
}

Vec3 label_place(const Measurement& measurement, const Sight& sight) {
    const Vec3 middle = (measurement.from + measurement.to) / 2;
    return middle + LabelLayout(sight, middle).step({0, label_lift});
}

void show_measurement(const Measurement& measurement, bool lit, Scene& scene) {
    scene.lines.push_back({{to_glm(measurement.from), to_glm(measurement.to)}, palette::measure, 2, 0.6F});
    scene.labels.push_back({.text = measurement.text,
                            .at = to_glm((measurement.from + measurement.to) / 2),
                            .offset = {0, label_lift},
                            .colour = palette::paper,
                            .plate = lit ? palette::add : palette::measure});
}

} // namespace trihedra
