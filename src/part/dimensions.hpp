#pragma once

#include "part/feature.hpp"
#include "part/result.hpp"

// The values of a feature that a designer can read and change.
namespace trihedra {

struct Parameter {
    std::string_view name;
    double value = 0; ///< mm; degrees for "angle"; a plain number for "count"
};

std::vector<Parameter> parameters(const Shape& shape);

/// Those of its shape, then those of its pattern.
std::vector<Parameter> parameters(const Feature& feature);

/// Fails, with the reason, if the feature has no such parameter or cannot have that value.
Result<Feature> with_parameter(Feature feature, std::string_view name, double value);

} // namespace trihedra
