#pragma once

#include "xr/input.hpp"

#include <vector>

// Which input of each make of controller does what. The controls are the members of HandInput.
namespace trihedra::xr {

enum class Control { tip, draw, grab, confirm, undo, shift, pad_click, pad, stick };

struct Binding {
    Control control;
    std::string_view input;   ///< under /user/hand/SIDE/input/
    std::optional<Side> only; ///< otherwise both hands
};

struct Profile {
    std::string_view path; ///< under /interaction_profiles/
    std::vector<Binding> bindings;
    std::string_view legend;
};

const std::vector<Profile>& profiles();

} // namespace trihedra::xr
