#pragma once

#include "editor/presentation/status.hpp"

// Between what is typed into a field and what an action takes.
namespace trihedra {

/// An argument's name as a form shows it: "Top diameter" for "top_diameter".
std::string label_of(std::string_view name);

/// A feature's value as its field shows it.
std::string field_text(const DimensionValue& value, Unit unit);

/// What was typed for a feature's value, as an expression: a length that is all numbers is in the chosen unit.
std::string as_expression(Quantity quantity, const std::string& text, Unit unit);

/// What a field for the argument shows while it is empty.
std::string placeholder(const ArgumentInfo& argument, Unit unit);

/// Nothing for an empty field. Numbers are parted by spaces, semicolons or a comma with a space, which leaves a bare
/// comma free to be a decimal one. Text that makes no sense is passed on, for the action's own check to refuse.
std::optional<Argument> parse_argument(const ArgumentInfo& argument, const std::string& text, Unit unit);

/// Whether the action should ask for its arguments. Others have defaults that are what a click means.
bool needs_form(const ActionInfo& action);

} // namespace trihedra
