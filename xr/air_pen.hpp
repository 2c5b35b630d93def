#pragma once

#include "interaction/seat.hpp"
#include "xr/gestures.hpp"
#include "xr/placement.hpp"

namespace trihedra::xr {

/// The leading hand on the model: it hovers, draws, taps, and drags what the seat takes.
class AirPen {
public:
    explicit AirPen(Seat& seat) : seat_(seat) {}

    /// `aim` is where the pen pointed before its trigger began to move. With no tip it is off the model.
    void update(const FrameInput& input, Handedness side, const HandIntent& intent, const std::optional<Pose>& tip,
                const Pose& aim, const Placement& placement);

    /// A stroke in hand is kept as far as it got.
    void lift();

    bool is_down() const { return state_ != State::up; }

    /// True in the frame in which the tip reaches a face.
    bool touched() const { return touched_; }

private:
    enum class State { up, drawing, dragging };

    struct Sample {
        glm::vec3 at; ///< in the room
        std::chrono::nanoseconds time;
    };

    void feel(const std::optional<Pose>& tip, const Placement& placement);
    static std::size_t jerk_at_start(std::span<const Sample> samples);

    Seat& seat_;
    State state_ = State::up;
    Pointer pressed_at_;
    Vec3 aim_from_tip_ = Vec3::Zero(); ///< what the trigger's jerk moved the tip by, reversed
    std::chrono::nanoseconds last_tracked_{0};
    std::vector<Sample> samples_;
    bool on_face_ = false;
    bool touched_ = false;
};

Pointer pointer_of(const Pose& tip, const Placement& placement);

} // namespace trihedra::xr
