#include "editor/actions/proposals.hpp"

namespace trihedra {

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
            {{"feature", feature.text()},
             {"name", dimension.name},
             {"value", value},
             {"by", std::vector{by.x(), by.y(), by.z()}}}};
}

Proposal propose_erasing(const std::vector<int>& strokes) {
    if (strokes.size() == 1) {
        return {Action::erase, {{"stroke", static_cast<double>(strokes.front())}}};
    }
    return {Action::erase_together, {{"strokes", std::vector<double>(strokes.begin(), strokes.end())}}};
}

} // namespace trihedra
