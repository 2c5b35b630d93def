#pragma once

#include "editor/actions/actions.hpp"
#include "xr/input.hpp"

namespace trihedra::xr {

/// Turns a wavering value into clean presses. One that is already down when first seen does not count until it has
/// been let go: it may be the click that closed the runtime's own menu.
class Latch {
public:
    /// Shares of full travel.
    struct Travel {
        float press_above = 0.5F, release_below = 0.5F;
    };

    /// True at the moment of a press.
    bool update(float value, Travel travel);
    bool update(float button) { return update(button, Travel()); }
    bool held() const { return state_ == State::held; }

private:
    enum class State { unknown, released, held };

    State state_ = State::unknown;
};

/// What one hand asks for in one frame.
struct HandIntent {
    bool starts_drawing = false;
    bool drawing = false;
    bool grabbing = false;
    std::optional<Action> action;
    bool by_stick = false; ///< the action is a flick of the stick or a press of the pad
    bool palette = false;  ///< to open it, or close it
    bool bring_back = false;
};

/// Reads one hand's buttons over time. A hand does one thing at a time, so a squeeze in mid-stroke moves nothing.
class Gestures {
public:
    /// With no input, whatever the hand was doing ends. The hand that `leads` draws; the other one's trigger is for the
    /// palette.
    HandIntent update(const std::optional<HandInput>& input, bool leads, std::chrono::nanoseconds time);

private:
    enum class Mode {
        idle,
        drawing,
        grabbing,
        // While the second button of a two-button controller is held:
        shift_tap,   ///< nothing else has happened yet, so letting go is a tap
        shift_chord, ///< the trigger was clicked, or the palette has opened
        shift_grab,  ///< the hand has moved
    };

    HandIntent read_buttons(const HandInput& input);
    std::optional<Action> update_shifted(const HandInput& input, bool leads, bool draw_pressed);
    Mode mode_ = Mode::idle;
    Latch draw_, grab_, confirm_, undo_, shift_, pad_click_, stick_, stick_click_;
    std::optional<std::chrono::nanoseconds> held_since_; ///< of the button that opens the palette if it is held
    std::optional<glm::vec3> shifted_at_;
};

} // namespace trihedra::xr
