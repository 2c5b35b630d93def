#include "editor/actions/changes.hpp"

#include "base/json_file.hpp"
#include "document/expression.hpp"
#include "editor/actions/direct_entry.hpp"
#include "editor/actions/feature_change.hpp"
#include "editor/actions/specify.hpp"
#include "part/dimensions.hpp"
#include "part/intent/edits.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace trihedra {
namespace {

constexpr std::size_t longest_name = 80;

std::string trimmed(const std::string& text) {
    const std::size_t first = text.find_first_not_of(" \t");
    return first == std::string::npos ? "" : text.substr(first, text.find_last_not_of(" \t") + 1 - first);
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

Result<> set_dimension(ChangeFeature& change, const DimensionId& id, const Assignment& assignment,
                       const Design& design) {
    return find_dimension(change.feature, id)
        .and_then([&](const Dimension& dimension) {
            return typed_value(design, assignment.value, dimension.quantity, assignment.name);
        })
        .and_then([&](double value) { return set_number(change, id, value); })
        .map([&] { keep_expression(design, change, id, assignment.value); });
}

Result<> move_feature(ChangeFeature& change, const BuiltPart& part, const Vec3& by) {
    Feature& feature = change.feature;
    if ((feature.frame.origin + by).cwiseAbs().maxCoeff() > largest_size) {
        return fail(feature.id.text(), fmt::format("that would take it beyond the limit of {} mm", largest_size));
    }
    if (!feature.intent) {
        feature.frame.origin += by;
        return {};
    }
    return moved_by(feature, by).map([&](Feature moved) {
        // One that lets go of its face goes on from where that had taken it.
        if (feature.anchor && !moved.anchor) {
            moved.frame.origin += placed_in(part, feature).frame.origin - feature.frame.origin;
        }
        feature = std::move(moved);
    });
}

Result<> stretch_feature(ChangeFeature& change, const DimensionId& id, double value, const Vec3& by) {
    if (!change.feature.intent) {
        change.feature.frame.origin += by;
        return set_number(change, id, value);
    }
    return stretched(change.feature, id, value, by).map([&](Feature feature) {
        feature.through = feature.through && !find_dimension(change.feature, id)->gauge.is_depth();
        change.expressions.erase(id.name);
        replace_feature(change, std::move(feature));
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
        const std::string text = expression_of(arguments.at("value"));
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
            const Vec3 by = point_or(arguments, "by", Vec3::Zero());
            Result<> done;
            if (action == Action::suppress) {
                feature.suppressed = argument_or(arguments, "on", !feature.suppressed);
            } else if (action == Action::rename) {
                feature.name = trimmed(std::get<std::string>(arguments.at("name")));
                const bool is_one_line =
                    std::ranges::none_of(feature.name, [](unsigned char letter) { return letter < ' '; });
                done = !feature.name.empty() && feature.name.size() <= longest_name && is_one_line
                           ? done
                           : fail(feature.id.text(),
                                  fmt::format("a name must be one line of 1 to {} bytes", longest_name));
            } else if (action == Action::stretch) {
                done = stretch_feature(change, {std::get<std::string>(arguments.at("name"))},
                                       std::get<double>(arguments.at("value")), by);
            } else if (changes_body(feature.shape)) {
                done = fail(feature.id.text(),
                            "a " + std::string(shape_name(feature.shape)) + " stays on what it was made on",
                            "make another, or use repeat");
            } else if (action == Action::move) {
                done = move_feature(change, part, by);
            } else {
                done = repeat(change, action, arguments,
                              std::ranges::find(part.features, feature.id, &BuiltFeature::id)->carried);
            }
            return done.map([&] { return Commands{std::move(change)}; });
        });
}

} // namespace trihedra
