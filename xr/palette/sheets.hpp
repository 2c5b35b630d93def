#pragma once

#include "interaction/seat.hpp"

// Pages that lie over the palette's tabs until they are done with.
namespace trihedra::xr {

class Sheet : public Pane {
public:
    bool finished = false;
};

std::unique_ptr<Sheet> make_keypad(Question question);
std::unique_ptr<Sheet> make_file_chooser(Seat& seat, FileQuestion question);

/// Asks for the action's arguments, and performs it.
std::unique_ptr<Sheet> make_action_form(Seat& seat, Action action);

} // namespace trihedra::xr
