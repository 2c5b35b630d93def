#include "editor/actions/feature_change.hpp"

#include "base/json_file.hpp"
#include "part/intent.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace trihedra {
namespace {

const Constraint* constraint_named(const Feature& feature, const std::string& name) {
    const std::optional<std::size_t> section = feature.intent ? section_with(*feature.intent, name) : std::nullopt;
    return section ? feature.intent->sections[*section].sketch.find(name) : nullptr;
}

/// What a dimension is called after an edit that may have changed the feature's kind; empty if it is gone.
std::string name_after(const std::string& name, const Feature& before, const Feature& after) {
    const Constraint* old = constraint_named(before, name);
    const bool same_kind = before.shape.index() == after.shape.index();
    if (old ? constraint_named(after, name) != nullptr : same_kind) {
        return name;
    }
    for (const Dimension& dimension : same_kind ? std::vector<Dimension>() : dimensions_of(after)) {
        const Constraint* now = constraint_named(after, dimension.id.name);
        const Result<Dimension> was = find_dimension(before, {name});
        if (old ? now && std::tie(now->relation, now->of, now->along) == std::tie(old->relation, old->of, old->along)
                : was &&
                      (was->gauge.form == Gauge::Form::span ? dimension.gauge.is_depth() : dimension.id.name == name)) {
            return dimension.id.name;
        }
    }
    return "";
}

} // namespace

Result<ChangeFeature> change_of(const Design& design, const std::string& id) {
    const std::optional<FeatureId> named = parse_feature_id(id);
    const FeatureRecord* record = named                                     ? design.find(*named)
                                  : id.empty() && !design.records().empty() ? &design.records().rbegin()->second
                                                                            : nullptr;
    if (!record) {
        return fail("", id.empty() ? "there is no feature yet" : "there is no feature " + quoted_briefly(id));
    }
    FeatureRecord now{design.resolve(*record).value_or(record->feature), {}, {}, record->expressions};
    if (!now.feature.intent) {
        now.feature = with_sketches(std::move(now.feature));
        now.feature = design.resolve(now).value_or(now.feature);
    }
    return ChangeFeature{std::move(now.feature), std::move(now.expressions)};
}

void replace_feature(ChangeFeature& change, Feature edited) {
    Expressions carried;
    for (const auto& [name, expression] : change.expressions) {
        if (const std::string now = name_after(name, change.feature, edited); !now.empty()) {
            carried[now] = expression;
        }
    }
    change = {std::move(edited), std::move(carried)};
}

Result<> set_number(ChangeFeature& change, const DimensionId& id, double value) {
    return with_dimension(change.feature, id, value).map([&](Feature feature) {
        // A cut that is given a depth is meant to stop there.
        feature.through = feature.through && !find_dimension(change.feature, id)->gauge.is_depth();
        change.expressions.erase(id.name);
        replace_feature(change, std::move(feature));
    });
}

Result<double> typed_value(const Design& design, const std::string& text, Quantity quantity,
                           const std::string& subject) {
    const Result<double> value = design.evaluate(text, quantity);
    return value ? value : fail(subject, value.error().cause, value.error().remedy);
}

void keep_expression(const Design& design, ChangeFeature& change, const DimensionId& id, const std::string& text) {
    if (design.uses_parameters(text)) {
        change.expressions[id.name] = text;
    } else {
        change.expressions.erase(id.name);
    }
}

std::string expression_of(const Argument& value) {
    return std::visit([](const auto& given) { return fmt::format("{}", given); }, value);
}

} // namespace trihedra
