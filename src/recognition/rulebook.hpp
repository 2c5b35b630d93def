#pragma once

#include "base/result.hpp"
#include "part/feature.hpp"

#include <limits>

// What a rule file says. docs/rules.md describes each entry.
namespace trihedra {

/// Sizes that a shorthand leaves out. A share is of the longest side of the part, or of the ink if that is longer.
struct Defaults {
    double wall_thickness = 0; ///< mm; the share applies while this is zero
    double wall_thickness_share = 0;
    double rib_thickness_share = 0;
    double rib_height_share = 0;
};

struct Tolerances {
    double pause = 0;          ///< ms from pen-up to pen-down that close the open feature
    double axis_angle = 0;     ///< degrees by which a line may miss an axis and still be taken along it
    double pen_error = 0;      ///< the usual miss of a line's end, as a share of its length
    double air_error = 0;      ///< the same in mid-air
    double through_share = 0;  ///< of the material's thickness, from which a cut goes through
    double snap_share = 0;     ///< of the span, within which a feature snaps to the part
    double rounding_share = 0; ///< of the span, by which a value may change to become round
};

/// Bounds on a measure of a feature, or on the ratio of two.
struct Condition {
    std::string measure;
    std::string divisor; ///< may be empty
    double min = -std::numeric_limits<double>::infinity();
    double max = std::numeric_limits<double>::infinity();
};

/// Names the features that meet everything it states.
struct NamingRule {
    std::string name;
    std::optional<std::string> shape;
    std::optional<Operation> operation;
    std::optional<bool> through;
    std::optional<bool> anchored;
    std::vector<Condition> conditions;
    bool core = false; ///< bores a cylinder so that its wall is as thick as its parent
};

struct Rulebook {
    Defaults defaults;
    Tolerances tolerances;
    std::vector<NamingRule> names; ///< the first that fits is taken
};

/// The default rules, under those of a built-in set or a rule file.
Result<Rulebook> load_rules(const std::string& name_or_path = "default");

/// The text of assets/rules/NAME.json, which the build embeds.
std::optional<std::string_view> built_in_rules(std::string_view name);

} // namespace trihedra
