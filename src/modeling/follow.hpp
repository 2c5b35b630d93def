#pragma once

#include "modeling/grow.hpp"

namespace trihedra {

/// The feature where it belongs now: carried along by its parent's moves, and seated on its anchor as that now lies.
/// `parent` is null if the parent is not among the features before it.
Result<Feature> follow(Feature feature, const Grown* parent, BuiltFeature& built);

} // namespace trihedra
