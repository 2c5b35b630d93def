#pragma once

#include "base/result.hpp"

#include <functional>

namespace trihedra {

using NameLookup = std::function<Result<double>(const std::string& name)>;

/// The value, in mm or degrees, of text such as `2*wall`, `1/2 in`, `12,5 mm` or `(3 + 1) cm - 0.5`.
Result<double> evaluate(std::string_view text, const NameLookup& lookup);

/// Whether a parameter could have this name: a word that is neither a unit nor like a feature's id.
bool is_parameter_name(std::string_view name);

} // namespace trihedra
