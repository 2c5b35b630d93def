#pragma once

#include "document/design.hpp"
#include "editor/actions/actions.hpp"
#include "part/built_part.hpp"

// The commands that edit closed features and named parameters.
namespace trihedra {

/// `f1.height` or `wall`, and a value or an expression for it.
struct Assignment {
    std::string name, value;
};

using Commands = std::vector<Command>;

/// Named parameters are set first, so that the rest may use them. Fails unless every expression of the design that
/// could be worked out before still can.
Result<Commands> assign(Design design, std::span<const Assignment> assignments);

/// For `stretch` or an action of ActionGroup::change, whose arguments have been through check_call.
Result<Commands> commands_for(const Design& design, const BuiltPart& part, Action action, const Arguments& arguments);

} // namespace trihedra
