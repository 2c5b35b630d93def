#pragma once

#include "base/units.hpp"
#include "editor/actions/actions.hpp"
#include "geometry/geometry.hpp"
#include "part/names.hpp"

#include <set>
#include <string>
#include <vector>

namespace trihedra {

/// A named parameter as its owner would type it: "wall" and "2*skin".
struct NamedValue {
    std::string name, text;
};

/// One dimension of a feature, for a field.
struct DimensionValue {
    DimensionId id;
    Quantity quantity = Quantity::length;
    std::string label;
    std::optional<double> number; ///< exactly, if it is no expression
    std::string expression;
};

struct FeatureSummary {
    std::optional<FeatureId> id; ///< an open feature has none yet
    std::string title;           ///< "Through hole"
    std::string dimensions;      ///< "Ø20 × 30"
    bool cuts = false;
    bool suppressed = false;
    std::string failure; ///< cause and remedy; empty if it was built
    std::vector<DimensionValue> values;
    std::string dimensions_in_inches;

    std::string heading() const { return id ? id->text() + "  " + title : title; }
    const std::string& dimensions_in(Unit unit) const { return unit == Unit::inch ? dimensions_in_inches : dimensions; }
};

/// What one author's panels show beside the scene.
struct Status {
    std::vector<FeatureSummary> features;
    std::vector<NamedValue> parameters;
    std::vector<FeatureSummary> readings; ///< of the open feature, or of the one just closed; best first
    std::size_t reading = 0;              ///< the chosen one
    bool feature_open = false;
    std::string hint; ///< what to do next, such as "Closed profile: now pull it"
    std::string why;  ///< what speaks for the chosen reading
    bool snapping = true;
    std::set<Action> available;
    Bounds part_bounds; ///< empty while there is no part
    double volume = 0;  ///< mm³
    bool busy = false;  ///< input is waiting, or the solid is being rebuilt

    std::filesystem::path file; ///< in which the work is being kept; may be empty
    bool file_is_named = false; ///< by the user, rather than one for unsaved work
    bool unsaved = false;       ///< there is work that is in no named file and no export
    std::string notice; ///< one line: how the last export ended, why an action was refused, or why a reading won
    /// Sentences about what was done otherwise than asked: those about the part, then those about the last step.
    std::vector<std::string> warnings;
};

} // namespace trihedra
