#pragma once

#include "interaction/seat.hpp"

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

/// Looks straight at the selected flat face, or else at the datum plane, to draw on it in its true shape.
Button square_on_button(Seat& seat);

/// Starts the first lesson, which needs an empty document, or skips it.
Button lesson_button(Seat& seat);

/// Selects the feature of this id, or lets it go if it is selected.
void toggle_selection(Seat& seat, std::optional<FeatureId> id);

void choose_reading(Seat& seat, std::size_t index);
void ask_parameter(Seat& seat, const NamedValue& parameter);

/// Where the work would be written, without an extension: by its document, or else in the current folder.
std::filesystem::path suggested_file(const Seat& seat);

/// Adds a file that was opened, or a document that was written, to the recent ones.
void remember_file(Seat& seat, const std::filesystem::path& file, bool opened);

std::vector<FileType> types_to_open();
std::vector<FileType> types_to_save();
std::vector<FileType> types_to_export();
StepSchema schema_of(const FileType& type);

} // namespace trihedra
