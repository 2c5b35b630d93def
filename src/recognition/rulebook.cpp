#include "recognition/rulebook.hpp"

#include "base/json_file.hpp"
#include "recognition/naming.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace trihedra {
namespace {

using Json = nlohmann::json;

constexpr int version = 1;
constexpr std::array<std::string_view, 11> shapes{"box",   "cylinder", "sphere",  "cone",   "prism", "revolution",
                                                  "sweep", "ruled",    "chamfer", "fillet", "import"};

struct Setting {
    std::string_view key;
    double* value;
    double max;
};

Result<> read_settings(const Json& section, std::span<const Setting> settings, const std::string& place) {
    if (!section.is_object()) {
        return fail(place, "must be a JSON object");
    }
    for (const auto& [key, value] : section.items()) {
        const auto setting = std::ranges::find(settings, key, &Setting::key);
        if (setting == settings.end()) {
            return fail(place, "there is no setting " + quoted_briefly(key));
        }
        if (value.is_null()) {
            continue;
        }
        if (!value.is_number() || value <= 0 || value > setting->max) {
            return fail(place, fmt::format(R"("{}" must be a number above 0 and at most {})", key, setting->max));
        }
        *setting->value = value.get<double>();
    }
    return {};
}

Result<Condition> read_condition(const std::string& key, const Json& range, const std::string& place) {
    const std::size_t slash = key.find('/');
    Condition condition{key.substr(0, slash), slash == std::string::npos ? "" : key.substr(slash + 1)};
    const auto known = [](std::string_view name) { return std::ranges::count(measure_names, name) > 0; };
    if (!known(condition.measure) || (slash != std::string::npos && !known(condition.divisor))) {
        return fail(place, "there is no measure " + quoted_briefly(key),
                    fmt::format("use one of {}, or a ratio a/b", fmt::join(measure_names, ", ")));
    }
    const auto bound = [&](const char* name, double& value) {
        const bool given = range.contains(name) && range[name].is_number();
        value = given ? range[name].get<double>() : value;
        return given ? 1U : 0U;
    };
    if (!range.is_object() || range.empty() ||
        bound("min", condition.min) + bound("max", condition.max) != range.size()) {
        return fail(place, quoted_briefly(key) + R"( must be like {"min": 1, "max": 3})");
    }
    return condition;
}

Result<NamingRule> read_naming_rule(const Json& entry, const std::string& place) {
    NamingRule rule;
    if (!entry.is_object()) {
        return fail(place, "a naming rule must be a JSON object");
    }
    for (const auto& [key, value] : entry.items()) {
        const std::string word = value.is_string() ? value.get<std::string>() : "";
        if (key == "name" && !word.empty()) {
            rule.name = word;
        } else if (key == "shape" && std::ranges::count(shapes, word) > 0) {
            rule.shape = word;
        } else if (key == "operation" && find_operation(word)) {
            rule.operation = find_operation(word);
        } else if ((key == "through" || key == "anchored") && value.is_boolean()) {
            (key == "through" ? rule.through : rule.anchored) = value.get<bool>();
        } else if (key == "core" && value.is_boolean()) {
            rule.core = value.get<bool>();
        } else if (key == "when" && value.is_object()) {
            for (const auto& [measure, range] : value.items()) {
                const Result<Condition> condition = read_condition(measure, range, place);
                if (!condition) {
                    return fail(condition.error());
                }
                rule.conditions.push_back(*condition);
            }
        } else {
            return fail(place, fmt::format("{} cannot be {}", quoted_briefly(key),
                                           value.is_string() ? quoted_briefly(word)
                                                             : std::string("a JSON ") + value.type_name()));
        }
    }
    if (rule.name.empty()) {
        return fail(place, R"(a naming rule needs a "name")");
    }
    return rule;
}

Result<> read_names(const Json& entries, Rulebook& rules, const std::string& source) {
    if (!entries.is_array()) {
        return fail(source, R"("names" must be a list of naming rules)");
    }
    for (std::size_t i = 0; i < entries.size(); ++i) {
        const Result<NamingRule> rule = read_naming_rule(entries[i], fmt::format("{}: naming rule {}", source, i + 1));
        if (!rule) {
            return fail(rule.error());
        }
        rules.names.insert(rules.names.begin() + static_cast<std::ptrdiff_t>(i), *rule);
    }
    return {};
}

Result<> read_section(const std::string& key, const Json& section, Rulebook& rules, const std::string& source) {
    Defaults& defaults = rules.defaults;
    Tolerances& tolerances = rules.tolerances;
    if (key == "defaults") {
        const std::array<Setting, 4> settings{{{"wall_thickness", &defaults.wall_thickness, 1e4},
                                               {"wall_thickness_share", &defaults.wall_thickness_share, 1},
                                               {"rib_thickness_share", &defaults.rib_thickness_share, 1},
                                               {"rib_height_share", &defaults.rib_height_share, 1}}};
        return read_settings(section, settings, source + ": defaults");
    }
    if (key == "tolerances") {
        const std::array<Setting, 7> settings{{{"pause", &tolerances.pause, 3.6e6},
                                               {"axis_angle", &tolerances.axis_angle, 45},
                                               {"pen_error", &tolerances.pen_error, 1},
                                               {"air_error", &tolerances.air_error, 1},
                                               {"through_share", &tolerances.through_share, 1},
                                               {"snap_share", &tolerances.snap_share, 1},
                                               {"rounding_share", &tolerances.rounding_share, 1}}};
        return read_settings(section, settings, source + ": tolerances");
    }
    if (key == "names") {
        return read_names(section, rules, source);
    }
    return key == "version" ? Result<>() : fail(source, "a rule file has no section " + quoted_briefly(key));
}

Result<Rulebook> overlay(Rulebook rules, const std::string& source) {
    const auto text = built_in_rules(source);
    if (std::error_code error; !text && !std::filesystem::exists(source, error)) {
        return fail(source, "there is no such rule file", R"(the built-in rules are "default" and "moulded")");
    }
    const Result<Json> document = text ? parse_json(*text, source) : read_json_file(source);
    if (!document) {
        return fail(document.error());
    }
    if (const Result<> known = check_version(*document, version, "rule", source); !known) {
        return fail(known.error());
    }
    for (const auto& [key, section] : document->items()) {
        if (const Result<> read = read_section(key, section, rules, source); !read) {
            return fail(read.error());
        }
    }
    return rules;
}

} // namespace

Result<Rulebook> load_rules(const std::string& name_or_path) {
    Result<Rulebook> rules = overlay({}, "default");
    return !rules || name_or_path == "default" ? rules : overlay(std::move(*rules), name_or_path);
}

} // namespace trihedra
