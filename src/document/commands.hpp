#pragma once

#include "part/feature.hpp"
#include "strokes/stroke.hpp"

#include <map>

namespace trihedra {

/// By the name of the parameter that each gives its value to.
using Expressions = std::map<std::string, std::string, std::less<>>;

/// A feature with the ink that it was read from.
struct FeatureRecord {
    Feature feature;
    std::vector<Stroke> strokes;
    std::string why; ///< what made it the best reading of them
    Expressions expressions;
};

struct InsertFeature {
    FeatureRecord record;
};

struct RemoveFeature {
    FeatureId id;
};

/// Gives the feature of this id other values, and leaves its ink alone.
struct ChangeFeature {
    Feature feature;
    Expressions expressions;
};

/// Defines a named parameter, or with no expression removes it.
struct SetParameter {
    std::string name;
    std::optional<std::string> expression;
};

/// The only way in which a design changes: plain values that refer to features by id.
using Command = std::variant<InsertFeature, RemoveFeature, ChangeFeature, SetParameter>;

} // namespace trihedra
