#pragma once

#include "strokes/tidy/flexible_curve.hpp"
#include "strokes/tidy/relations.hpp"

#include <optional>

namespace trihedra::strokes {

/// The curves with the least change that makes all the relations hold. Nothing if they contradict each other, or hold
/// only once some curve no longer resembles what was drawn.
std::optional<std::vector<Curve>> satisfy(std::span<const FlexibleCurve> curves,
                                          std::span<const InkRelation> relations);

} // namespace trihedra::strokes
