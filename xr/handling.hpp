#pragma once

#include "xr/input.hpp"
#include "xr/placement.hpp"

namespace trihedra::xr {

/// Moves the model as hands hold it: one carries it, and two also scale it.
class Handling {
public:
    /// `holding` has the tips of the hands that grab. Each time that those change the model is taken hold of afresh, so
    /// it never jumps. True at the moment that it clicks into full size.
    bool update(const PerSide<std::optional<Pose>>& holding, Placement& placement);

    bool holds(Handedness side) const { return held_at_[side].has_value(); }
    bool scaling() const { return held_at_.left && held_at_.right; }

private:
    PerSide<std::optional<Pose>> held_at_;
    Placement held_; ///< as it was then
};

inline constexpr float full_size = 1000; ///< mm per metre

/// "1 : 1", "2.5 : 1" or "1 : 10".
std::string scale_text(float mm_per_metre);

} // namespace trihedra::xr
