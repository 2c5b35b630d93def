#pragma once

#include "editor/actions.hpp"
#include "xr/input.hpp"

namespace trihedra::xr {

/// Turns a wavering value into clean presses. One that is already down when first seen does not count until it has
/// been let go: it may be the click that closed the runtime's own menu.
class Latch {
public:
    Latch(float press_above, float release_below) : press_above_(press_above), release_below_(release_below) {}

    /// True at the moment of a press.
    bool update(float value);
    bool held() const { return state_ == State::held; }

private:
    enum class State { unknown, released, held };
    float press_above_;
    float release_below_;
    State state_ = State::unknown;
};

/// What one hand asks for in one frame.
struct Intent {
    bool starts_drawing = false;
    bool drawing = false;
    bool grabbing = false;
    std::optional<Action> action;
};

/// Reads one hand's buttons over time. A hand does one thing at a time, so a squeeze in mid-stroke moves nothing.
class Gestures {
public:
    explicit Gestures(Side side);

    /// With no input, whatever the hand was doing ends.
    Intent update(const std::optional<HandInput>& input);

private:
    enum class Mode {
        idle,
        drawing,
        grabbing,
        // While the second button of a two-button controller is held:
        shift_tap,   ///< nothing else has happened yet, so letting go is a tap
        shift_chord, ///< the trigger was clicked
        shift_grab,  ///< the hand has moved
    };

    std::optional<Action> pressed_action(const HandInput& input);
    std::optional<Action> update_shifted(const HandInput& input, bool draw_pressed);

    Side side_;
    Mode mode_ = Mode::idle;
    Latch draw_, grab_, confirm_, undo_, shift_, pad_click_, stick_;
    std::optional<glm::vec3> shifted_at_;
};

} // namespace trihedra::xr
