#pragma once

#include "interaction/annotations/landmarks.hpp"
#include "interaction/annotations/placed.hpp"

#include <functional>

namespace trihedra {

/// How to give a measurement another value: by a size of the later of the features that it touches, or by a new
/// dimension in that feature's sketch. Empty if neither can.
std::function<Proposal(const std::string& expression)>
way_to_set(const Measurement& measurement, std::span<const Landmark> landmarks, const Placed& later);

} // namespace trihedra
