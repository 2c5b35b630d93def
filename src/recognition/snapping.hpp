#pragma once

#include "recognition/anchoring.hpp"

namespace trihedra {

/// The feature with what it inherits from the part (flush, full length, centred, concentric, the last hole's diameter)
/// and with round values for the rest. What it snapped to is added to `reasons`.
Feature snapped(const Placement& placement, const Drawing& drawing, const Context& context,
                std::vector<std::string>& reasons);

/// The roundest number (100, 50, 10, 5, 1, 0.5 and so on, times a whole number) within `tolerance` of the value.
double rounded(double value, double tolerance);

} // namespace trihedra
