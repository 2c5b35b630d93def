#pragma once

#include "modeling/body.hpp"
#include "modeling/solid_label.hpp"

#include <map>

namespace trihedra {

/// The solids of a STEP file. They may touch or overlap.
struct ImportedBody : Body {
    SolidLabels face_labels;           ///< of the face whose role is "face0", "face1", ...
    std::vector<std::string> warnings; ///< clauses about what was left out or repaired
};

/// The `face_labels` of each import in a part.
using ImportLabels = std::map<FeatureId, const SolidLabels*>;

/// For each solid of the body, in order, the labels of the imported solids that it has faces of, the oldest first.
std::vector<SolidLabels> labels_of_solids(const Body& body, const ImportLabels& imports);

} // namespace trihedra
