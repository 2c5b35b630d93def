// The values of a feature that a designer can read and change.
#pragma once

#include "base/result.hpp"
#include "base/units.hpp"
#include "part/feature.hpp"

namespace trihedra {

struct Constraint;

/// How a dimension is taken from its feature, which says where to draw it and which face pulls it.
struct Gauge {
    enum class Form { none, span, diameter, bore, radius, setback, spacing };
    enum class Level { throughout, bottom, top, middle };

    Form form = Form::none;
    int axis = 0; ///< of a span, in the feature's frame
    Level level = Level::throughout;
    bool centred = false; ///< a span that grows at both ends

    /// The length along Z, which a through cut does not have.
    bool is_depth() const { return form == Form::span && axis == 2; }
    /// What a drawing puts before the number.
    std::string_view symbol() const;
};

struct Dimension {
    DimensionId id;
    Quantity quantity = Quantity::length;
    std::string label; ///< "Top diameter"
    double value = 0;
    Gauge gauge;
    bool may_vanish = false; ///< zero is a value that it can have
    bool is_signed = false;
    bool is_listed = true;  ///< false while it says nothing, as a bore of zero does
    bool of_sketch = false; ///< the designer made it, between things in a sketch
};

/// Those that a pattern adds to its feature.
inline const DimensionId pattern_count{"count"}, pattern_angle{"angle"}, pattern_spacing{"spacing"};

std::vector<Dimension> dimensions_of(const Shape& shape);

/// Those of its shape, then those of its pattern, then those that were made in its sketches.
std::vector<Dimension> dimensions_of(const Feature& feature);

/// It finds a cylinder's bore too, which is not listed while there is none.
Result<Dimension> find_dimension(const Feature& feature, const DimensionId& id);

/// What a constraint that has a value is to the designer.
Dimension dimension_of(const Constraint& constraint);

/// Fails, saying what values the dimension can have, unless that is one.
Result<> check_range(const Dimension& dimension, double value);

/// Fails, with the reason, if the feature has no such dimension or cannot have that value.
Result<Feature> with_dimension(Feature feature, const DimensionId& id, double value);

} // namespace trihedra
