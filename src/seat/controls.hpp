#pragma once

#include "seat/seat.hpp"

// The one list of a seat's own controls, behind the window's menus and the headset's palette alike.
namespace trihedra {

struct ControlGroup {
    std::string title;
    Buttons buttons;
};

Buttons tool_buttons(Seat& seat);

/// Always the same groups of the same buttons, as they now stand.
std::vector<ControlGroup> view_controls(Seat& seat);

/// A button that gives a preference one value.
template <typename Value>
Button preference_button(Seat& seat, std::string label, Value Preferences::*member, Value value) {
    return {std::move(label), [&seat, member, value] { seat.prefer([&](Preferences& all) { all.*member = value; }); },
            seat.preferences().*member == value};
}

std::vector<FileType> types_to_open();
std::vector<FileType> types_to_save();
std::vector<FileType> types_to_export();
StepSchema schema_of(const FileType& type);

} // namespace trihedra
