#pragma once

#include "modeling/boolean.hpp"
#include "part/built_part.hpp"

namespace trihedra {

struct Grown {
    Body body; ///< the part as it was, if the feature failed
    BuiltFeature feature;
};

/// The part with one more feature.
Grown grow(const Body& part, const Feature& feature, const Cancelled& cancelled);

} // namespace trihedra
