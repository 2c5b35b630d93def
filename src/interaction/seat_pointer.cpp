// How a seat hands its pointer to its tools.
#include "interaction/seat.hpp"

namespace trihedra {
namespace {

/// Points that a drag moves for each step of its value.
constexpr double value_step = 2.5;

} // namespace

double Seat::step_at(const Vec3& at) const {
    return round_step((status().snapping ? value_step : value_step / 10) * sight_.mm_per_point(at), preferences_.unit);
}

void Seat::hover(const std::optional<Pointer>& pointer) {
    pointer_ = pointer;
    aimed_ = nullptr;
    aimed_at_.reset();
    for (const auto& tool : tools_) {
        const bool may_aim = pointer && !aimed_;
        const std::optional<Vec3> at = tool->aim(may_aim ? &*pointer : nullptr);
        if (may_aim && (at || tool->is_in_hand())) {
            aimed_ = tool.get();
            aimed_at_ = at;
        }
    }
    anchor_.reset();
    if (pointer && !aimed_) {
        const auto datum = snapshot_->datums.find(author_);
        anchor_ = anchor_of({pointer->medium, sight_.viewpoint, {{pointer->from}}}, part(),
                            datum == snapshot_->datums.end() ? std::nullopt : datum->second);
    }
}

bool Seat::press(const Pointer& pointer, bool erasing) {
    hover(pointer);
    notice_.clear();
    active_ = erasing ? eraser_ : aimed_;
    if (!active_) {
        return false;
    }
    carry_out(active_->press(pointer));
    drag(pointer);
    return true;
}

void Seat::hand_drag_to_face_pull(const Pointer& pointer) {
    active_ = face_pull_;
    carry_out(active_->press(pointer));
}

void Seat::drag(const Pointer& pointer) {
    pointer_ = pointer;
    if (active_) {
        active_->drag(pointer);
    }
}

void Seat::release() {
    if (selection_) {
        selection_->is_changing = false;
    }
    if (Tool* tool = std::exchange(active_, nullptr)) {
        carry_out(tool->release());
    }
}

void Seat::tap(const Pointer& pointer) {
    for (const auto& tool : tools_) {
        if (std::optional<ToolRequest> request = tool->tap(pointer)) {
            carry_out(std::move(*request));
            return;
        }
    }
}

void Seat::end_stroke(Trim trim) {
    for (WetInk& ink : selection_ ? workspace().wet_ink() : std::list<WetInk>()) {
        std::vector<InkSample>& samples = ink.stroke.samples;
        if (ink.author != author_ || !ink.pen_down || samples.size() <= trim.first + trim.last) {
            continue;
        }
        samples = {samples.begin() + static_cast<std::ptrdiff_t>(trim.first),
                   samples.end() - static_cast<std::ptrdiff_t>(trim.last)};
        for (const auto& tool : tools_) {
            if (const std::optional<Proposal> proposal = tool->take_stroke(ink.stroke)) {
                workspace().cancel_stroke(author_);
                commit(*proposal);
                return;
            }
        }
    }
    workspace().end_stroke(author_, trim);
}

} // namespace trihedra
