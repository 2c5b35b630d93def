#include "xr/air_pen.hpp"

#include <algorithm>

namespace trihedra::xr {
namespace {

using namespace std::chrono_literals;

/// A stroke bridges a shorter loss of tracking with a straight line. After a longer one the hand may be anywhere.
constexpr auto longest_blink = 120ms;

/// m. A press that stays within this is a tap.
constexpr float tap_reach = 0.007F;

// A trigger's jerk is brief, short, and turns off the stroke's course.
constexpr auto longest_jerk = 100ms;
constexpr float farthest_jerk = 0.012F; ///< m
constexpr float jerk_share = 0.1F;      ///< of the stroke's length, which spares small loops
constexpr float jerk_turn = 0.42F;      ///< the cosine of 65°
constexpr float tremor = 0.0005F;       ///< m in a frame, which has a direction too but is no jerk

// In metres from a face. The gap keeps a trembling hand from buzzing.
constexpr double touch_within = 0.003;
constexpr double leave_beyond = 0.009;

} // namespace

Pointer pointer_of(const Pose& tip, const Placement& placement) {
    const Pose in_model = placement.to_model(tip);
    return {to_eigen(in_model.position), to_eigen(in_model.orientation * glm::vec3(0, 0, -1)).normalized(),
            Medium::air};
}

void AirPen::update(const FrameInput& input, Handedness side, const HandIntent& intent, const std::optional<Pose>& tip,
                    const Pose& aim, const Placement& placement) {
    if (intent.starts_drawing && tip) {
        pressed_at_ = pointer_of(aim, placement);
        aim_from_tip_ = pressed_at_.from - pointer_of(*tip, placement).from;
        state_ = seat_.press(pressed_at_) ? State::dragging : State::drawing;
        if (state_ == State::drawing) {
            seat_.workspace().begin_stroke(seat_.author(), Medium::air, seat_.sight().viewpoint);
        }
    }
    if (!intent.drawing || (!tip && input.time - last_tracked_ > longest_blink)) {
        lift();
    }
    if (tip) {
        last_tracked_ = input.time;
    }
    std::optional<Pointer> pointer = tip ? std::optional(pointer_of(*tip, placement)) : std::nullopt;
    if (state_ == State::dragging && pointer) {
        pointer->from += aim_from_tip_;
        seat_.drag(*pointer);
    } else if (state_ != State::dragging) {
        seat_.hover(pointer);
    }
    if (state_ == State::drawing && pointer) {
        // The ink is always at the tip. The jerks are cut off afterwards, since no filter can tell them in time.
        const HandInput& hand = *input.hands[side];
        seat_.workspace().extend_stroke(seat_.author(), pointer->from,
                                        hand.implement == Implement::bare_hand ? 1 : hand.draw);
        samples_.push_back({tip->position, input.time});
    }
    feel(tip, placement);
}

void AirPen::lift() {
    const State ended = std::exchange(state_, State::up);
    std::vector<Sample> samples = std::exchange(samples_, {});
    const auto strays = [&](const Sample& sample) { return glm::distance(sample.at, samples.front().at) > tap_reach; };
    if (ended == State::dragging) {
        seat_.release();
    } else if (ended == State::drawing && std::ranges::none_of(samples, strays)) {
        seat_.workspace().cancel_stroke(seat_.author());
        seat_.tap(pressed_at_);
    } else if (ended == State::drawing) {
        Trim trim{.first = jerk_at_start(samples)};
        std::ranges::reverse(samples);
        trim.last = jerk_at_start(samples);
        seat_.end_stroke(trim);
    }
}

/// How many samples come before the stroke is on its course.
std::size_t AirPen::jerk_at_start(std::span<const Sample> samples) {
    float length = 0;
    for (std::size_t i = 1; i < samples.size(); ++i) {
        length += glm::distance(samples[i - 1].at, samples[i].at);
    }
    const float reach = std::min(farthest_jerk, jerk_share * length);
    const auto first_beyond = [](std::span<const Sample> from, float distance, std::chrono::nanoseconds time) {
        return std::ranges::find_if(from, [&](const Sample& it) {
            return glm::distance(it.at, from.front().at) > distance ||
                   std::chrono::abs(it.time - from.front().time) > time;
        });
    };
    const auto settled = first_beyond(samples, reach, longest_jerk);
    const auto onward = first_beyond({settled, samples.end()}, reach / 2, std::chrono::nanoseconds::max());
    if (onward == samples.end()) {
        return 0;
    }
    const glm::vec3 course = glm::normalize(onward->at - settled->at);
    for (std::size_t i = settled - samples.begin() - 1; i > 0; --i) {
        const glm::vec3 step = samples[i].at - samples[i - 1].at;
        if (glm::length(step) > tremor && glm::dot(step, course) < jerk_turn * glm::length(step)) {
            return i;
        }
    }
    return 0;
}

void AirPen::feel(const std::optional<Pose>& tip, const Placement& placement) {
    const std::optional<InkAnchor>& anchor = seat_.anchor();
    const bool near = tip && anchor && anchor->face &&
                      (anchor->plane.origin - pointer_of(*tip, placement).from).norm() / placement.mm_per_metre <
                          (on_face_ ? leave_beyond : touch_within);
    touched_ = !std::exchange(on_face_, near) && near;
}

} // namespace trihedra::xr
