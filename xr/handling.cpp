#include "xr/handling.hpp"

#include "base/units.hpp"

#include <algorithm>

namespace trihedra::xr {
namespace {

/// A scale within this factor of full size is taken to mean it.
constexpr float full_size_detent = 1.07F;
/// mm per metre: from a watch part to a building.
constexpr float closest = 10;
constexpr float farthest = 100'000;
/// m. Hands closer than this have no clear line between them.
constexpr float least_spread = 0.03F;

} // namespace

bool Handling::update(const PerSide<std::optional<Pose>>& holding, Placement& placement) {
    const auto spread_of = [](const auto& hands) { return hands.right->position - hands.left->position; };
    const auto middle_of = [](const auto& hands) { return (hands.right->position + hands.left->position) / 2.F; };
    if (holding.left.has_value() != holds(Handedness::left) || holding.right.has_value() != holds(Handedness::right) ||
        (scaling() && std::min(glm::length(spread_of(holding)), glm::length(spread_of(held_at_))) < least_spread)) {
        held_at_ = holding;
        held_ = placement;
        return false;
    }
    if (!scaling()) {
        for (const Handedness side : both_sides) {
            if (holding[side]) {
                placement.pose = *holding[side] * held_at_[side]->inverse() * held_.pose;
            }
        }
        return false;
    }
    const glm::vec3 was = spread_of(held_at_);
    const glm::vec3 now = spread_of(holding);
    float scale = std::clamp(held_.mm_per_metre * glm::length(was) / glm::length(now), closest, farthest);
    if (scale < full_size * full_size_detent && scale > full_size / full_size_detent) {
        scale = full_size;
    }
    const bool clicks = scale == full_size && placement.mm_per_metre != full_size;
    placement = held_;
    placement.scale_about(middle_of(held_at_), scale);
    placement.turn_about(middle_of(held_at_), glm::quat(was, now));
    placement.pose.position += middle_of(holding) - middle_of(held_at_);
    return clicks;
}

std::string scale_text(float mm_per_metre) {
    return mm_per_metre < full_size ? number_text(full_size / mm_per_metre, 1) + " : 1"
                                    : "1 : " + number_text(mm_per_metre / full_size, 1);
}

} // namespace trihedra::xr
