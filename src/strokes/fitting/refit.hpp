#pragma once

#include "base/result.hpp"
#include "geometry/curve.hpp"

#include <span>

namespace trihedra {

/// A whole stroke, less its hooks, as one curve of the kind that the user chose, by its name from kind_name.
/// Fails on any other name, and on ink that has no such curve, such as a straight stroke as a circle.
Result<Curve> refit(std::span<const Vec2> points, std::string_view kind);

} // namespace trihedra
