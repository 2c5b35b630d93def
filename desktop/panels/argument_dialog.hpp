#pragma once

#include "editor/actions/proposals.hpp"
#include "editor/presentation/status.hpp"

class QWidget;

namespace trihedra {

/// Asks for an action's arguments, but for its feature, until they are right. Nothing if the user cancels.
std::optional<Arguments> ask_arguments(const ActionInfo& action, Unit unit, QWidget* parent);

/// Shows a feature's values, and returns those that were changed, as they were typed.
std::vector<DimensionInput> ask_values(const FeatureSummary& feature, Unit unit, QWidget* parent);

} // namespace trihedra
