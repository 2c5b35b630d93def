#pragma once

#include "base/result.hpp"
#include "modeling/imported_body.hpp"
#include "modeling/step_schema.hpp"

#include <string_view>

namespace trihedra {

/// The solids of a STEP file, in mm and each valid, from its bytes as they were saved or as `gather_step` gives them.
/// Surfaces give the solids that they enclose. Stray curves are left out; so are stray faces, with a warning.
Result<ImportedBody> read_step(std::string_view bytes, FeatureId id);

/// Whatever a STEP file itself holds, loose curves too, in mm and unchecked. The shape is null if that is nothing.
Result<TopoDS_Shape> read_step_shapes(std::string_view bytes);

/// One product in mm, however many solids it has. `labels` has one for each solid, or is empty.
Result<std::string> write_step(const Body& body, const std::string& name, StepSchema schema = StepSchema::ap214,
                               const SolidLabels& labels = {});

} // namespace trihedra
