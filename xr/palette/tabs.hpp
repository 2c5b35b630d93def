#pragma once

#include "interaction/seat.hpp"

namespace trihedra::xr {

/// What the palette knows of the wearer's room, and asks of it.
struct Room {
    float mm_per_metre = 1000;
    bool offers_passthrough = false;
    bool bring_back = false;
    bool full_size = false;
};

/// The palette's own tabs. `ask` opens the form of an action that has arguments.
std::vector<std::unique_ptr<Pane>> make_tabs(Seat& seat, Room& room, const std::function<void(Action)>& ask);

} // namespace trihedra::xr
