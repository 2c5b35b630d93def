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

/// What others keep in a design without its knowing what it means, such as comments and tolerances: text by topic and
/// key.
using Notes = std::map<std::string, std::map<std::string, std::string>, std::less<>>;

/// Stores a note, or with no text removes it.
struct SetNote {
    std::string topic, key;
    std::optional<std::string> text;
};

/// The only way in which a design changes: plain values that refer to features by id.
using Command = std::variant<InsertFeature, RemoveFeature, ChangeFeature, SetParameter, SetNote>;

} // namespace trihedra
