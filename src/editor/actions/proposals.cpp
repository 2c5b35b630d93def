#include "editor/actions/proposals.hpp"

namespace trihedra {
namespace {

std::vector<double> coordinates_of(const Vec3& point) {
    return {point.x(), point.y(), point.z()};
}

Arguments arguments_of(FeatureId feature, std::string_view kind, const Operands& operands) {
    Arguments arguments{{"feature", feature.text()}, {"kind", std::string(kind)}};
    for (const auto& [name, entity] : {std::pair("of", operands.of), {"to", operands.to}}) {
        if (entity) {
            arguments.emplace(name, entity->text());
        }
    }
    for (const auto& [name, point] : {std::pair("part", operands.part), {"along", operands.along}}) {
        if (point) {
            arguments.emplace(name, coordinates_of(*point));
        }
    }
    return arguments;
}

} // namespace

Proposal propose_values(FeatureId feature, const std::vector<DimensionInput>& inputs) {
    if (inputs.size() == 1) {
        return {Action::set, {{"name", feature.text() + "." + inputs[0].id.name}, {"value", inputs[0].expression}}};
    }
    std::vector<std::string> names, values;
    for (const auto& [id, expression] : inputs) {
        names.push_back(id.name);
        values.push_back(expression);
    }
    return {Action::set_together, {{"feature", feature.text()}, {"names", names}, {"values", values}}};
}

Proposal propose_stretch(FeatureId feature, const DimensionId& dimension, double value, const Vec3& by) {
    return {Action::stretch,
            {{"feature", feature.text()}, {"name", dimension.name}, {"value", value}, {"by", coordinates_of(by)}}};
}

Proposal propose_dimension(FeatureId feature, std::optional<Relation> kind, const Operands& operands,
                           const std::string& expression) {
    Proposal proposal{Action::dimension, arguments_of(feature, kind ? name_of(*kind) : "pull", operands)};
    proposal.arguments.emplace("value", expression);
    return proposal;
}

Proposal propose_relation(FeatureId feature, std::string_view kind, const Operands& operands) {
    return {Action::relate, arguments_of(feature, kind, operands)};
}

Proposal propose_removal(FeatureId feature, const std::string& constraint) {
    return {Action::unrelate, {{"feature", feature.text()}, {"name", constraint}}};
}

Proposal propose_drag(FeatureId feature, const Entity& entity, const Vec3& to) {
    return {Action::drag, {{"feature", feature.text()}, {"of", entity.text()}, {"at", coordinates_of(to)}}};
}

Proposal propose_drawing_over(FeatureId feature, const Polyline3& stroke) {
    std::vector<double> points;
    for (const Vec3& point : stroke) {
        points.insert(points.end(), point.begin(), point.end());
    }
    return {Action::draw_over, {{"feature", feature.text()}, {"points", points}}};
}

Proposal propose_erasing(const std::vector<int>& strokes) {
    if (strokes.size() == 1) {
        return {Action::erase, {{"stroke", static_cast<double>(strokes.front())}}};
    }
    return {Action::erase_together, {{"strokes", std::vector<double>(strokes.begin(), strokes.end())}}};
}

} // namespace trihedra
