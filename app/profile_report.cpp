#include "app/profile_report.hpp"

#include <nlohmann/json.hpp>

namespace trihedra {
namespace {

Json vector_report(const Vec3& vector) {
    return {tidy_number(vector.x()), tidy_number(vector.y()), tidy_number(vector.z())};
}

Json curve_report(const Curve& curve, const std::string& id, const Frame& plane) {
    const auto place = [&](const Vec2& point) { return vector_report(plane.to_model({point.x(), point.y(), 0})); };
    Json report{{"id", id}, {"kind", kind_name(curve)}};
    if (!is_closed(curve)) {
        report["from"] = place(point_at(curve, 0));
        report["to"] = place(point_at(curve, 1));
    }
    if (!is_closed(curve) && !std::holds_alternative<Line>(curve)) {
        report["middle"] = place(point_at(curve, 0.5));
    }
    const auto* arc = std::get_if<Arc>(&curve);
    if (const Circle* circle = arc ? &arc->circle : std::get_if<Circle>(&curve)) {
        report["centre"] = place(circle->centre);
        report["radius"] = tidy_number(circle->radius);
    } else if (is_closed(curve)) {
        report["centre"] = place(exact_bounds(curve).center());
    }
    return report;
}

} // namespace

Json profile_report(const Feature& feature) {
    if (!as_extrusion(feature.shape)) {
        return {};
    }
    const CrossSection section = sections_of(feature.shape).front();
    const Frame plane{feature.frame.to_model(section.plane.origin), feature.frame.axes * section.plane.axes};
    Json loops = Json::array();
    int count = 0;
    for (const Profile& region : section.regions) {
        std::vector<Path> paths = region.holes;
        paths.insert(paths.begin(), region.outer);
        for (const Path& path : paths) {
            Json& loop = loops.emplace_back();
            for (const Curve& curve : path) {
                loop.push_back(curve_report(curve, "c" + std::to_string(++count), plane));
            }
        }
    }
    return {{"pull", vector_report(section.pull * plane.axes.col(2))}, {"loops", loops}};
}

} // namespace trihedra
