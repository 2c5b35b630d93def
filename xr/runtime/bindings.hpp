#pragma once

#include "xr/input.hpp"

#include <vector>

// Which input of each make of controller does what. Most controls are members of HandInput.
namespace trihedra::xr {

enum class Control {
    aim,
    nib, ///< where the ink comes out, if the runtime knows that
    draw,
    grab,
    confirm,
    undo,
    shift,
    pad_click,
    stick_click,
    pad,
    stick,
    tick
};

struct Binding {
    Control control;
    std::string_view input;         ///< under /user/hand/SIDE/input/
    std::optional<Handedness> only; ///< otherwise both hands
};

struct Profile {
    std::string_view path; ///< under /interaction_profiles/
    std::vector<Binding> bindings;
    std::string_view legend;
    Implement implement = Implement::controller;
    const char* extension = nullptr; ///< without which a runtime does not know the profile
};

const std::vector<Profile>& profiles();

} // namespace trihedra::xr
