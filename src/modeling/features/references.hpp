#pragma once

#include "modeling/regenerate.hpp"

namespace trihedra {

/// Finds what the feature's sketches refer to in the part as it is now, and solves them again if that has moved.
/// `attached` is the feature where it now lies, and is what comes back; `built` gets the same change to `stored`.
Result<Feature> resolve_references(const Feature& stored, Feature attached, const Body& part,
                                   const EarlierFeatures& earlier, BuiltFeature& built);

} // namespace trihedra
