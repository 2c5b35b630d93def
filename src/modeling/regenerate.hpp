#pragma once

#include "modeling/boolean.hpp"
#include "modeling/step_translator.hpp"
#include "part/built_part.hpp"

namespace trihedra {

struct Regenerated {
    Body body; ///< the part as it was, if the feature failed or is suppressed
    Body own;  ///< the feature's own volume with all its copies; null if it was not built
    BuiltFeature feature;
};

/// The part with one more feature. `parent` is what became of the feature that it stands on, if that came before it.
Regenerated regenerate(const Body& part, const Feature& feature, const Regenerated* parent, const StepTranslator& step,
                       const Cancelled& cancelled);

} // namespace trihedra
