#pragma once

#include "modeling/regenerate.hpp"

namespace trihedra {

/// The feature where it belongs now: carried along by its parent's moves, and seated on its anchor as that now lies.
Result<Feature> resolve_attachment(Feature feature, const EarlierFeatures& earlier, BuiltFeature& built);

} // namespace trihedra
