#pragma once

#include "xr/pose.hpp"

#include <array>
#include <chrono>
#include <optional>
#include <string_view>

// What the wearer does in one frame, as plain values that are the same for every make of controller.
namespace trihedra::xr {

enum class Handedness { left, right };
inline constexpr std::array both_sides{Handedness::left, Handedness::right};

constexpr Handedness other_side(Handedness side) {
    return side == Handedness::left ? Handedness::right : Handedness::left;
}

template <typename Value>
struct PerSide {
    Value left;
    Value right;

    Value& operator[](Handedness side) { return side == Handedness::left ? left : right; }
    const Value& operator[](Handedness side) const { return side == Handedness::left ? left : right; }
};

enum class Implement { controller, stylus, bare_hand };

/// Buttons are 0 or 1, and whatever a controller lacks stays 0.
struct HandInput {
    Implement implement = Implement::controller;
    std::optional<Located> tip; ///< of the pen
    float draw = 0;
    float grab = 0;
    float confirm = 0;
    float undo = 0;
    float shift = 0; ///< the only button, besides the trigger, of a simple controller
    float pad_click = 0;
    float stick_click = 0;
    glm::vec2 pad{0};
    glm::vec2 stick{0};
};

struct FrameInput {
    std::chrono::nanoseconds time{0};
    std::optional<Located> head;
    bool focused = false;
    bool recentred = false;                  ///< the room's origin is not the last frame's
    PerSide<std::optional<HandInput>> hands; ///< nothing for a controller that is off, or without focus
    std::string_view legend;                 ///< of the buttons on the controllers in hand; static text
    bool offers_passthrough = false;

    std::optional<Pose> tracked_tip(Handedness side) const {
        const std::optional<HandInput>& hand = hands[side];
        return hand && hand->tip && hand->tip->tracked ? std::optional(hand->tip->pose) : std::nullopt;
    }
};

} // namespace trihedra::xr
