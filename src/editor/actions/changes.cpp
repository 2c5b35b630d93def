#include "editor/actions/changes.hpp"

#include "base/json_file.hpp"
#include "document/expression.hpp"
#include "editor/actions/direct_entry.hpp"
#include "editor/actions/specify.hpp"
#include "part/dimensions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace trihedra {
namespace {

std::string trimmed(const std::string& text) {
    const std::size_t first = text.find_first_not_of(" \t");
    return first == std::string::npos ? "" : text.substr(first, text.find_last_not_of(" \t") + 1 - first);
}

/// The feature as it now stands, ready to be changed. With no id, the last one.
Result<ChangeFeature> change_of(const Design& design, const std::string& id) {
    for (auto entry = design.records().rbegin(); entry != design.records().rend(); ++entry) {
        if (const FeatureRecord& record = entry->second; id.empty() || record.feature.id.text() == id) {
            return ChangeFeature{design.resolve(record).value_or(record.feature), record.expressions};
        }
    }
    return fail("", id.empty() ? "there is no feature yet" : "there is no feature " + quoted_briefly(id));
}

Result<> set_flag(Feature& feature, const Assignment& assignment, bool through) {
    if (assignment.value != "true" && assignment.value != "false") {
        return fail(assignment.name, "it must be true or false");
    }
    if (through && (feature.operation == Operation::add || !extruded_length(feature.shape))) {
        return fail(assignment.name, "only a box, a cylinder or a prism that cuts can go through");
    }
    (through ? feature.through : feature.suppressed) = assignment.value == "true";
    return {};
}

Result<> set_number(ChangeFeature& change, const DimensionId& id, double value) {
    return with_dimension(change.feature, id, value).map([&](Feature feature) {
        // A cut that is given a depth is meant to stop there.
        feature.through = feature.through && !find_dimension(feature, id)->gauge.is_depth();
        change.feature = std::move(feature);
        change.expressions.erase(id.name);
    });
}

Result<> set_dimension(ChangeFeature& change, const DimensionId& id, const Assignment& assignment,
                       const Design& design) {
    const Result<Dimension> dimension = find_dimension(change.feature, id);
    if (dimension && dimension->quantity != Quantity::angle &&
        (assignment.value.ends_with("deg") || assignment.value.ends_with("°"))) {
        return fail(assignment.name, "it is not an angle");
    }
    const Result<double> value = design.evaluate(assignment.value);
    if (!value) {
        return fail(assignment.name, value.error().cause, value.error().remedy);
    }
    return set_number(change, id, *value).map([&] {
        if (const bool uses_parameters = !Design().evaluate(assignment.value); uses_parameters) {
            change.expressions[id.name] = assignment.value;
        }
    });
}

Result<Command> command_for(const Design& design, const Assignment& assignment) {
    const std::size_t dot = assignment.name.find('.');
    if (dot == std::string::npos || dot == 0) {
        if (!is_parameter_name(assignment.name)) {
            return fail("", quoted_briefly(assignment.name) + " cannot name a parameter",
                        "use a word such as wall, or a feature's parameter such as f1.height");
        }
        if (assignment.value.empty() && !design.parameters().contains(assignment.name)) {
            return fail(assignment.name, "it needs a value");
        }
        return SetParameter{assignment.name, assignment.value.empty() ? std::nullopt : std::optional(assignment.value)};
    }
    const std::string name = assignment.name.substr(dot + 1);
    return change_of(design, assignment.name.substr(0, dot)).and_then([&](ChangeFeature change) {
        const bool is_flag = name == "through" || name == "suppressed";
        return (is_flag ? set_flag(change.feature, assignment, name == "through")
                        : set_dimension(change, {name}, assignment, design))
            .map([&] { return Command(std::move(change)); });
    });
}

Result<> check_expressions(const Design& before, const Design& after) {
    for (const auto& [name, expression] : after.parameters()) {
        const auto old = before.parameters().find(name);
        const bool was_broken =
            old != before.parameters().end() && old->second == expression && !before.evaluate(expression);
        if (const Result<double> value = after.evaluate(name); !value && !was_broken) {
            return fail(name, value.error().cause, value.error().remedy);
        }
    }
    for (const auto& [id, record] : after.records()) {
        if (const Result<Feature> feature = after.resolve(record); !feature && before.resolve(*before.find(id))) {
            return fail(feature.error());
        }
    }
    return {};
}

Result<Vec3> direction_of(const Arguments& arguments, std::string_view name) {
    const Vec3 direction = point_or(arguments, name, Vec3::UnitZ());
    if (direction.isZero()) {
        return fail("", fmt::format(R"("{}" has no direction)", name));
    }
    return direction.normalized();
}

/// `carried` is how far the feature has followed its parent, which the kernel will add to the origin again.
Result<> repeat(ChangeFeature& change, Action action, const Arguments& arguments, const Vec3& carried) {
    Feature& feature = change.feature;
    const Vec3 origin = point_or(arguments, "origin", Vec3::Zero()) - carried;
    if (action == Action::mirror) {
        return direction_of(arguments, "normal").map([&](const Vec3& normal) { feature.mirror = {origin, normal}; });
    }
    const bool circular = action == Action::pattern_circle;
    for (const DimensionId& id : {pattern_count, pattern_angle, pattern_spacing}) {
        change.expressions.erase(id.name);
    }
    return direction_of(arguments, circular ? "axis" : "direction")
        .and_then([&](const Vec3& direction) {
            feature.pattern = {circular, origin, direction};
            return with_dimension(feature, pattern_count, argument_or(arguments, "count", 0.0));
        })
        .and_then([&](const Feature& counted) {
            const DimensionId& id = circular ? pattern_angle : pattern_spacing;
            return with_dimension(counted, id, argument_or(arguments, id.name, 360.0));
        })
        .map([&](Feature patterned) { feature = std::move(patterned); });
}

Result<Commands> set_together(const Design& design, FeatureId feature, const Arguments& arguments) {
    const auto& names = std::get<std::vector<std::string>>(arguments.at("names"));
    const auto& values = std::get<std::vector<std::string>>(arguments.at("values"));
    if (names.size() != values.size()) {
        return fail("", R"("names" and "values" must be equally long)");
    }
    std::vector<Assignment> assignments;
    for (std::size_t i = 0; i < names.size(); ++i) {
        assignments.push_back({feature.text() + "." + names[i], values[i]});
    }
    return assign(design, assignments);
}

} // namespace

Result<Commands> assign(Design design, std::span<const Assignment> assignments) {
    const Design before = design;
    Commands commands;
    for (const bool of_feature : {false, true}) {
        for (const auto& [name, value] : assignments) {
            if ((name.find('.') != std::string::npos) != of_feature) {
                continue;
            }
            Result<Command> command = command_for(design, {trimmed(name), trimmed(value)});
            if (!command) {
                return fail(command.error());
            }
            design.apply(commands.emplace_back(std::move(*command)));
        }
    }
    return check_expressions(before, design).map([&] { return std::move(commands); });
}

Result<Commands> commands_for(const Design& design, const BuiltPart& part, Action action, const Arguments& arguments) {
    if (action == Action::tolerance || action == Action::datum_letter || action == Action::finish ||
        action == Action::stock) {
        return specify(design, part, action, arguments);
    }
    if (action == Action::set) {
        const Argument& value = arguments.at("value");
        const std::string text = std::visit([](const auto& given) { return fmt::format("{}", given); }, value);
        return assign(design, std::array{Assignment{std::get<std::string>(arguments.at("name")), text}});
    }
    return change_of(design, argument_or<std::string>(arguments, "feature", ""))
        .and_then([&](ChangeFeature change) -> Result<Commands> {
            Feature& feature = change.feature;
            if (action == Action::set_together) {
                return set_together(design, feature.id, arguments);
            }
            if (action == Action::remove) {
                return Commands{RemoveFeature{feature.id}};
            }
            if (action == Action::suppress) {
                feature.suppressed = argument_or(arguments, "on", !feature.suppressed);
            } else if (action == Action::stretch) {
                feature.frame.origin += point_or(arguments, "by", Vec3::Zero());
                const DimensionId id{std::get<std::string>(arguments.at("name"))};
                if (const Result<> stretched = set_number(change, id, std::get<double>(arguments.at("value")));
                    !stretched) {
                    return fail(stretched.error());
                }
            } else if (changes_body(feature.shape)) {
                return fail(feature.id.text(), "a chamfer or a fillet stays on its edge",
                            "draw another across the other edge");
            } else if (action == Action::move) {
                feature.frame.origin += point_or(arguments, "by", Vec3::Zero());
                if (feature.frame.origin.cwiseAbs().maxCoeff() > largest_size) {
                    return fail(feature.id.text(),
                                fmt::format("that would take it beyond the limit of {} mm", largest_size));
                }
            } else {
                const auto built = std::ranges::find(part.features, feature.id, &BuiltFeature::id);
                if (const Result<> repeated = repeat(change, action, arguments, built->carried); !repeated) {
                    return fail(repeated.error());
                }
            }
            return Commands{std::move(change)};
        });
}

} // namespace trihedra
