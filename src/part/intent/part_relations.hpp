#pragma once

#include "part/built_part.hpp"
#include "part/intent.hpp"

namespace trihedra {

/// A drawn feature with its sketches, tidied, and with a relation for each way in which it was snapped to the part:
/// flush, centred, concentric, evenly inside, and as wide as the last hole. `earlier` are the features of the part.
Feature with_drawn_intent(const Feature& feature, double wobble, const BuiltPart& part,
                          std::span<const Feature> earlier, Unit unit = Unit::millimetre);

/// The relations that would centre a sketched feature on its face, one for each axis along which the face has a middle.
/// What they refer to is added to `intent`.
std::vector<Constraint> centring_on_anchor(const Feature& feature, const BuiltPart& part, Intent& intent);

/// An entered feature with its sketches. If it lies on a flat face it is attached to that, and related to its edges.
Feature with_entered_intent(Feature feature, const BuiltPart& part);

} // namespace trihedra
