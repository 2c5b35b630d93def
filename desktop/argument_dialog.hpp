#pragma once

#include "editor/status.hpp"

class QWidget;

namespace trihedra {

/// Asks for an action's other arguments until they are right. Nothing if the user gives up.
std::optional<Arguments> ask_arguments(const ActionInfo& action, const Arguments& given, QWidget* parent);

/// Shows a feature's values for editing, and returns those that were changed.
std::vector<NamedValue> ask_values(const FeatureSummary& feature, QWidget* parent);

} // namespace trihedra
