#pragma once

#include "geometry/geometry.hpp"

#include <cmath>

namespace trihedra {

/// The points of a sequence that fills a box evenly, and avoids the round numbers where faces tend to lie.
inline Vec3 sample_point(const Bounds& box, int index) {
    // Roberts' additive recurrence: the inverse powers of the root of x^4 = x + 1.
    const Vec3 step(0.8191725133961645, 0.6710436067037893, 0.5497004779019703);
    const Vec3 place = (step * (index + 1)).unaryExpr([](double value) { return value - std::floor(value); });
    return box.min() + place.cwiseProduct(box.sizes());
}

} // namespace trihedra
