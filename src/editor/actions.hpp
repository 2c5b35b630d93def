#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace trihedra {

enum class Action { confirm, next_reading, previous_reading, discard, undo, redo };

struct ActionInfo {
    Action action;
    std::string_view id; ///< in a sketch file's "do"
    std::string_view label;
    std::string_view description;
};

/// The one list behind the window's menus, the controllers' buttons and sketch files.
inline constexpr std::array all_actions{
    ActionInfo{Action::confirm, "confirm", "Confirm", "Close the open feature as it is read now"},
    ActionInfo{Action::next_reading, "next-reading", "Next reading", "Read the same strokes another way"},
    ActionInfo{Action::previous_reading, "previous-reading", "Previous reading", "Go back one reading"},
    ActionInfo{Action::discard, "discard", "Discard ink", "Remove the ink that is not part of a closed feature"},
    ActionInfo{Action::undo, "undo", "Undo", "Take back your last open stroke, or else your last feature"},
    ActionInfo{Action::redo, "redo", "Redo", "Bring back what you last undid"},
};

constexpr std::optional<Action> find_action(std::string_view id) {
    for (const ActionInfo& info : all_actions) {
        if (info.id == id) {
            return info.action;
        }
    }
    return std::nullopt;
}

} // namespace trihedra
