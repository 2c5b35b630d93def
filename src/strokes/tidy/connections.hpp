#pragma once

#include "strokes/tidy/relations.hpp"

namespace trihedra::strokes {

/// The strength of a relation that is off by `error`: `importance` when exact, and not positive beyond `tolerance`.
inline double relation_strength(double importance, double error, double tolerance) {
    return tolerance > 0 ? importance * (1 - square(error / tolerance)) : 0;
}

/// The joined, touching, tangent and grazing relations, in no order.
std::vector<InkRelation> infer_connections(std::span<const Curve> curves);

} // namespace trihedra::strokes
