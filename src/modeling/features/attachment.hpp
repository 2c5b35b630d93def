#pragma once

#include "modeling/regenerate.hpp"

namespace trihedra {

/// The feature where it belongs now: carried along by its parent's moves, and seated on its anchor as that now lies.
/// `parent` is null if the parent is not among the features before it.
Result<Feature> resolve_attachment(Feature feature, const Regenerated* parent, BuiltFeature& built);

} // namespace trihedra
