#include "recognition/naming.hpp"

#include "part/dimensions.hpp"
#include "recognition/footprint.hpp"

#include <map>

namespace trihedra {
namespace {

using Measures = std::map<std::string, double, std::less<>>;

/// How far beyond a side to look for material, as a share of the footprint: past rounding, short of any real wall.
constexpr double side_probe = 0.002;

/// A cut is open on a side if no material lies just beyond it.
void measure_openness(const Feature& feature, const Bounds& own, const BuiltPart& part, Measures& measures) {
    std::array<int, 2> open{};
    for (int axis = 0; axis < 2; ++axis) {
        for (const double side : {-1, 1}) {
            Vec3 beyond = own.center();
            beyond.z() = own.max().z() * side_probe;
            beyond[axis] += side * own.sizes()[axis] * (0.5 + side_probe);
            open[axis] += in_material(part, feature.frame.to_model(beyond)) ? 0 : 1;
        }
    }
    measures["open_sides"] = open[0] + open[1];
    measures["open_pairs"] = open[0] / 2 + open[1] / 2; // NOLINT(bugprone-integer-division): whole pairs
    measures["open_corners"] = open[0] * open[1];
}

void measure_parent(const Feature& feature, const BuiltPart& part, Measures& measures) {
    const std::vector<Vec3> probes = footprint_probes(feature.shape, feature.frame);
    const Vec3 inward = feature.frame.axes.col(2) * (feature.operation == Operation::add ? -1 : 1);
    std::vector<double> thicknesses;
    for (const Vec3& probe : probes) {
        const std::vector<Interval> material = material_along(part, std::span(&probe, 1), inward);
        if (!material.empty() && material.front().from <= feature.lead_in + 1e-3) {
            thicknesses.push_back(material.front().to);
        }
    }
    measures["overhang"] = 1 - static_cast<double>(thicknesses.size()) / static_cast<double>(probes.size());
    if (!thicknesses.empty()) {
        std::ranges::sort(thicknesses);
        measures["parent_thickness"] = thicknesses[thicknesses.size() / 2];
    }
}

Measures measure(const Feature& feature, const BuiltPart& part) {
    Measures measures{{"bore", 0}};
    for (const Dimension& dimension : dimensions_of(feature.shape)) {
        measures[dimension.id.name] = dimension.value;
    }
    const Bounds own = local_bounds(feature.shape);
    if (own.isEmpty()) {
        return measures;
    }
    Vec3 sizes = own.sizes();
    measures["depth"] = sizes.z();
    measures["short_side"] = sizes.head<2>().minCoeff();
    measures["long_side"] = sizes.head<2>().maxCoeff();
    std::sort(sizes.data(), sizes.data() + 3);
    measures["smallest"] = sizes[0];
    measures["middle"] = sizes[1];
    measures["largest"] = sizes[2];
    if (part.solids > 0) {
        measures["part_size"] = part.bounds.sizes().maxCoeff();
        measure_openness(feature, own, part, measures);
    }
    if (feature.anchor) {
        measure_parent(feature, part, measures);
    }
    return measures;
}

bool holds(const Condition& condition, const Measures& measures) {
    if (!measures.contains(condition.measure) ||
        (!condition.divisor.empty() && !measures.contains(condition.divisor))) {
        return false;
    }
    const double value =
        measures.at(condition.measure) / (condition.divisor.empty() ? 1 : measures.at(condition.divisor));
    return value >= condition.min && value <= condition.max;
}

bool fits(const NamingRule& rule, const Feature& feature, const Measures& measures) {
    const auto allows = [](const auto& wanted, const auto& actual) { return !wanted || *wanted == actual; };
    return allows(rule.shape, shape_name(feature.shape)) && allows(rule.operation, feature.operation) &&
           allows(rule.through, feature.through) && allows(rule.anchored, feature.anchor.has_value()) &&
           std::ranges::all_of(rule.conditions, [&](const Condition& condition) { return holds(condition, measures); });
}

} // namespace

Feature named(Feature feature, const BuiltPart& part, const Rulebook& rules) {
    const Measures measures = measure(feature, part);
    const auto rule = std::ranges::find_if(
        rules.names, [&](const NamingRule& candidate) { return fits(candidate, feature, measures); });
    if (rule == rules.names.end()) {
        feature.name = shape_name(feature.shape);
        return feature;
    }
    feature.name = rule->name;
    if (std::optional<Extrusion> extrusion = rule->core ? as_extrusion(feature.shape) : std::nullopt;
        extrusion && extrusion->regions.size() == 1 && measures.contains("parent_thickness")) {
        Profile& region = extrusion->regions.front();
        const auto* rim = std::get_if<Circle>(&region.outer.front());
        if (rim && region.holes.empty() && rim->radius > measures.at("parent_thickness")) {
            region.holes = {{Circle{rim->centre, rim->radius - measures.at("parent_thickness")}}};
            feature.shape = with_section(feature.shape, 0, extrusion->regions).shape;
        }
    }
    return feature;
}

} // namespace trihedra
