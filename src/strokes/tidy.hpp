#pragma once

#include "part/curve.hpp"

#include <span>
#include <vector>

namespace trihedra {

/// Moves curves as little as it can so that ends that nearly meet do meet, and lines that nearly follow one of `axes`
/// (unit vectors; the sign does not matter) do follow it. Returns one curve for each given, in the same order.
std::vector<Curve> tidy(std::span<const Curve> curves, std::span<const Vec2> axes);

} // namespace trihedra
