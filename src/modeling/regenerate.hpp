#pragma once

#include "modeling/boolean.hpp"
#include "modeling/step_translator.hpp"
#include "part/built_part.hpp"

namespace trihedra {

struct Regenerated {
    Body body; ///< the part as it was, if the feature failed or is suppressed
    Body own;  ///< the feature's own volume with all its copies; null if it was not built
    BuiltFeature feature;
    SolidLabels face_labels; ///< of an import; see ImportedBody
};

/// What became of a feature that came before; null if none of that id did.
using EarlierFeatures = std::function<const Regenerated*(FeatureId)>;

/// The part with one more feature.
Regenerated regenerate(const Body& part, const Feature& feature, const EarlierFeatures& earlier,
                       const StepTranslator& step, const Cancelled& cancelled);

} // namespace trihedra
