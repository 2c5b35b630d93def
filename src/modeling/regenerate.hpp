#pragma once

#include "modeling/boolean.hpp"
#include "modeling/features/copies.hpp"
#include "modeling/step_translator.hpp"
#include "part/built_part.hpp"

namespace trihedra {

/// One thing that a feature did to the part, as a repeat would do it again.
struct Application {
    std::shared_ptr<const Feature> feature; ///< where it lay, and never a repeat itself
    Copy copy;
    std::vector<Vec3> on_edges; ///< of a blend: a point of each edge that it took, before `copy`
};

struct Regenerated {
    Body body; ///< the part as it was, if the feature failed or is suppressed
    Body own;  ///< the feature's own volume with all its copies; null if it was not built
    BuiltFeature feature;
    SolidLabels face_labels;               ///< of an import; see ImportedBody
    std::vector<Application> applications; ///< none if it cannot be repeated
};

/// What became of a feature that came before; null if none of that id did.
using EarlierFeatures = std::function<const Regenerated*(FeatureId)>;

/// The part with one more feature.
Regenerated regenerate(const Body& part, const Feature& feature, const EarlierFeatures& earlier,
                       const StepTranslator& step, const Cancelled& cancelled);

} // namespace trihedra
