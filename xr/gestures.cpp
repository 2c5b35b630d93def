#include "xr/gestures.hpp"

#include <utility>

namespace trihedra::xr {
namespace {

// A light pull starts a stroke, since a hard one shakes the hand. The gaps are wider than a resting finger wavers.
// A stylus draws at a touch, and a hand that is merely relaxed must neither pinch nor grasp.
Latch::Travel draw_travel(Implement implement) {
    return implement == Implement::stylus      ? Latch::Travel{0.04F, 0.02F}
           : implement == Implement::bare_hand ? Latch::Travel{0.85F, 0.6F}
                                               : Latch::Travel{0.35F, 0.2F};
}

Latch::Travel grab_travel(Implement implement) {
    return implement == Implement::bare_hand ? Latch::Travel{0.85F, 0.6F} : Latch::Travel{0.4F, 0.15F};
}

constexpr Latch::Travel stick_travel{0.7F, 0.3F};
constexpr float pad_centre = 0.4F;
constexpr std::chrono::milliseconds long_press(600);

/// m. More than a hand moves in clicking a button.
constexpr float shift_grab_distance = 0.025F;

Action action_towards(glm::vec2 direction) {
    if (std::abs(direction.x) > std::abs(direction.y)) {
        return direction.x < 0 ? Action::undo : Action::redo;
    }
    return direction.y > 0 ? Action::next_reading : Action::previous_reading;
}

} // namespace

bool Latch::update(float value, Travel travel) {
    const bool pressed = state_ == State::released && value > travel.press_above;
    if (pressed) {
        state_ = State::held;
    } else if (value < travel.release_below) {
        state_ = State::released;
    }
    return pressed;
}

HandIntent Gestures::update(const std::optional<HandInput>& input, bool leads, std::chrono::nanoseconds time) {
    if (!input) {
        *this = {};
        return {};
    }
    const bool draw_pressed = draw_.update(input->draw, draw_travel(input->implement));
    const bool grab_pressed = grab_.update(input->grab, grab_travel(input->implement));
    const bool shift_pressed = shift_.update(input->shift);
    HandIntent intent = read_buttons(*input);
    if (shift_pressed || intent.action == Action::confirm) {
        held_since_ = time;
    }

    switch (mode_) {
    case Mode::idle:
        mode_ = shift_pressed           ? Mode::shift_tap
                : grab_pressed          ? Mode::grabbing
                : draw_pressed && leads ? Mode::drawing
                                        : mode_;
        intent.starts_drawing = mode_ == Mode::drawing;
        intent.palette = mode_ == Mode::idle && draw_pressed;
        shifted_at_.reset();
        break;
    case Mode::drawing:
        mode_ = draw_.held() ? mode_ : Mode::idle;
        intent.action.reset();
        break;
    case Mode::grabbing:
        mode_ = grab_.held() ? mode_ : Mode::idle;
        break;
    case Mode::shift_tap:
    case Mode::shift_chord:
    case Mode::shift_grab:
        intent.action = update_shifted(*input, leads, draw_pressed);
        break;
    }
    // One controller alone has no other trigger.
    if (mode_ != Mode::shift_tap && !confirm_.held()) {
        held_since_.reset();
    } else if (held_since_ && time - *held_since_ > long_press) {
        held_since_.reset();
        intent.palette = true;
        mode_ = mode_ == Mode::shift_tap ? Mode::shift_chord : mode_;
    }
    intent.drawing = mode_ == Mode::drawing;
    intent.grabbing = mode_ == Mode::grabbing || mode_ == Mode::shift_grab;
    return intent;
}

HandIntent Gestures::read_buttons(const HandInput& input) {
    HandIntent intent{.bring_back = stick_click_.update(input.stick_click)};
    if (stick_.update(glm::length(input.stick), stick_travel)) {
        intent.action = action_towards(input.stick);
    }
    if (pad_click_.update(input.pad_click)) {
        intent.action = glm::length(input.pad) < pad_centre ? Action::confirm : action_towards(input.pad);
    }
    intent.by_stick = intent.action && intent.action != Action::confirm;
    if (undo_.update(input.undo)) {
        intent.action = Action::undo;
    }
    if (confirm_.update(input.confirm)) {
        intent.action = Action::confirm;
    }
    return intent;
}

std::optional<Action> Gestures::update_shifted(const HandInput& input, bool leads, bool draw_pressed) {
    if (!shift_.held()) {
        const bool tapped = std::exchange(mode_, Mode::idle) == Mode::shift_tap;
        return tapped ? std::optional(leads ? Action::confirm : Action::undo) : std::nullopt;
    }
    if (draw_pressed && mode_ != Mode::shift_grab) {
        mode_ = Mode::shift_chord;
        return leads ? Action::next_reading : Action::redo;
    }
    if (mode_ == Mode::shift_tap && input.tip && input.tip->tracked) {
        shifted_at_ = shifted_at_.value_or(input.tip->pose.position);
        if (glm::distance(*shifted_at_, input.tip->pose.position) > shift_grab_distance) {
            mode_ = Mode::shift_grab;
        }
    }
    return std::nullopt;
}

} // namespace trihedra::xr
