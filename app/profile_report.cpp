#include "app/profile_report.hpp"

#include "part/intent.hpp"
#include "sketch/check.hpp"
#include "sketch/solve.hpp"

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

Json constraint_report(const Constraint& constraint, const SectionSketch& section, const Frame& plane) {
    const auto list = [&](const std::vector<Entity>& entities) {
        Json names = Json::array();
        for (const Entity& entity : entities) {
            const auto reference = std::ranges::find(section.references, entity.curve, &PartReference::curve);
            Json& name = names.emplace_back(entity.text());
            if (reference != section.references.end()) {
                name = Json::array();
                std::ranges::transform(reference->faces, std::back_inserter(name), &FaceName::text);
            }
        }
        return names;
    };
    Json report{{"name", constraint.name},
                {"kind", word_for(constraint)},
                {"of", list(constraint.of)},
                {"to", list(constraint.to)},
                {"stated", constraint.is_stated()}};
    if (!constraint.along.isZero()) {
        report["along"] = vector_report(plane.axes.leftCols<2>() * constraint.along);
    }
    if (constraint.is_dimension()) {
        report["value"] = tidy_number(constraint.value);
    }
    return report;
}

Json section_report(const Feature& feature, std::size_t index) {
    const Frame plane = plane_of_sketch(feature, index);
    const Sketch sketch = solved_sketch(feature, index);
    Json report{{"loops", Json::array()}, {"relations", Json::array()}, {"dimensions", Json::array()}};
    for (const Chain& chain : sketch.chains) {
        Json& loop = report["loops"].emplace_back();
        for (const SketchCurve& own : chain.curves) {
            loop.push_back(curve_report(own.curve, own.id.text(), plane));
            loop.back()["face"] = FaceName{feature.id, own.role}.text();
        }
    }
    const std::vector<std::size_t> unmet = unmet_constraints(sketch);
    for (std::size_t i = 0; i < sketch.constraints.size(); ++i) {
        Json one = constraint_report(sketch.constraints[i], feature.intent->sections[index], plane);
        one["holds"] = std::ranges::count(unmet, i) == 0;
        report[sketch.constraints[i].is_dimension() ? "dimensions" : "relations"].push_back(std::move(one));
    }
    return report;
}

} // namespace

Json sketch_report(const Feature& feature) {
    const Feature sketched = with_sketches(feature);
    const std::vector<CrossSection> sections =
        sketched.intent ? sections_of(sketched.shape) : std::vector<CrossSection>();
    Json report = Json::object();
    for (std::size_t index = 0; index < sections.size(); ++index) {
        Json section = section_report(sketched, index);
        if (sections[index].pull == 0) {
            report["sections"].push_back(std::move(section));
        } else {
            section["pull"] = vector_report(sections[index].pull * plane_of_sketch(sketched, index).axes.col(2));
            report["profile"] = std::move(section);
        }
    }
    return report;
}

} // namespace trihedra
