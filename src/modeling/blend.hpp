#pragma once

#include "modeling/body.hpp"
#include "part/feature.hpp"
#include "part/result.hpp"

namespace trihedra {

/// The part with the named edge chamfered or filleted, checked.
Result<Body> blend_edge(const Body& part, const Feature& feature, const Blend& blend);

} // namespace trihedra
