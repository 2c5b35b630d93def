#include "xr/gestures.hpp"

#include <utility>

namespace trihedra::xr {
namespace {

// Shares of full travel. A light pull starts a stroke, since a hard one shakes the hand. The gaps are wider than a
// resting finger wavers.
constexpr float trigger_press = 0.35F;
constexpr float trigger_release = 0.2F;
constexpr float grip_press = 0.4F;
constexpr float grip_release = 0.15F;
constexpr float stick_press = 0.7F;
constexpr float stick_release = 0.3F;
constexpr float pad_centre = 0.4F;

/// m. More than a hand moves in clicking a button.
constexpr float shift_grab_distance = 0.025F;

Latch button() {
    return {0.5F, 0.5F};
}

Action action_towards(glm::vec2 direction) {
    if (std::abs(direction.x) > std::abs(direction.y)) {
        return direction.x < 0 ? Action::undo : Action::redo;
    }
    return direction.y > 0 ? Action::next_reading : Action::previous_reading;
}

} // namespace

bool Latch::update(float value) {
    const bool pressed = state_ == State::released && value > press_above_;
    if (pressed) {
        state_ = State::held;
    } else if (value < release_below_) {
        state_ = State::released;
    }
    return pressed;
}

Gestures::Gestures(Side side)
    : side_(side), draw_(trigger_press, trigger_release), grab_(grip_press, grip_release), confirm_(button()),
      undo_(button()), shift_(button()), pad_click_(button()), stick_(stick_press, stick_release) {}

Intent Gestures::update(const std::optional<HandInput>& input) {
    if (!input) {
        *this = Gestures(side_);
        return {};
    }
    const bool draw_pressed = draw_.update(input->draw);
    const bool grab_pressed = grab_.update(input->grab);
    const bool shift_pressed = shift_.update(input->shift);
    Intent intent{.action = pressed_action(*input)};

    switch (mode_) {
    case Mode::idle:
        mode_ = shift_pressed ? Mode::shift_tap : draw_pressed ? Mode::drawing : grab_pressed ? Mode::grabbing : mode_;
        intent.starts_drawing = mode_ == Mode::drawing;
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
        intent.action = update_shifted(*input, draw_pressed);
        break;
    }
    intent.drawing = mode_ == Mode::drawing;
    intent.grabbing = mode_ == Mode::grabbing || mode_ == Mode::shift_grab;
    return intent;
}

std::optional<Action> Gestures::pressed_action(const HandInput& input) {
    std::optional<Action> action;
    if (stick_.update(glm::length(input.stick))) {
        action = action_towards(input.stick);
    }
    if (pad_click_.update(input.pad_click)) {
        action = glm::length(input.pad) < pad_centre ? Action::confirm : action_towards(input.pad);
    }
    if (undo_.update(input.undo)) {
        action = Action::undo;
    }
    if (confirm_.update(input.confirm)) {
        action = Action::confirm;
    }
    return action;
}

std::optional<Action> Gestures::update_shifted(const HandInput& input, bool draw_pressed) {
    const bool right = side_ == Side::right;
    if (!shift_.held()) {
        const bool tapped = std::exchange(mode_, Mode::idle) == Mode::shift_tap;
        return tapped ? std::optional(right ? Action::confirm : Action::undo) : std::nullopt;
    }
    if (draw_pressed && mode_ != Mode::shift_grab) {
        mode_ = Mode::shift_chord;
        return right ? Action::next_reading : Action::redo;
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
