#pragma once

#include "document/written_number.hpp"

#include <functional>

namespace trihedra {

/// Nothing for a name that no parameter has.
using NameLookup = std::function<std::optional<Result<Measure>>(const std::string& name)>;

/// The value of text such as `2*wall`, `24-1/2"`, `12,5 mm` or `sqrt(a^2 + b^2)`. Leniently, dimensions go unchecked.
Result<Measure> evaluate(std::string_view text, const NameLookup& lookup, Strictness strictness);

/// Whether a parameter could have this name: a word that is neither a unit nor like a feature's id.
bool is_parameter_name(std::string_view name);

} // namespace trihedra
