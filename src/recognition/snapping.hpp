#pragma once

#include "recognition/anchoring.hpp"

namespace trihedra {

/// The feature with what it inherits from the part (flush, full length, centred, concentric, the last hole's diameter)
/// and with round values for the rest. What it snapped to is added to `reasons`.
Feature snapped(const Placement& placement, const Drawing& drawing, const Context& context, double wobble,
                std::vector<std::string>& reasons);

/// The roundest number (100, 50, 10, 5, 1, 0.5 and so on, times a whole number) within `tolerance` of the value.
/// In inches it is a whole number of inches, halves, quarters and so on. The value is in mm either way.
double rounded(double value, double tolerance, Unit unit = Unit::millimetre);

} // namespace trihedra
