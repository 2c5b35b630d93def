#pragma once

#include "editor/actions.hpp"

class QWidget;

namespace trihedra {

/// Asks for an action's arguments until they are right. Nothing if the user gives up.
std::optional<Arguments> ask_arguments(const ActionInfo& action, QWidget* parent);

} // namespace trihedra
