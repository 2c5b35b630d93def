#pragma once

#include "editor/actions/changes.hpp"

namespace trihedra {

/// The notes for `tolerance`, `datum-letter`, `finish` or `stock`, in the form that manufacturing/specification.hpp
/// reads. The arguments have been through check_call.
Result<Commands> specify(const Design& design, const BuiltPart& part, Action action, const Arguments& arguments);

} // namespace trihedra
