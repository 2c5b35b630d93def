#pragma once

#include "base/result.hpp"
#include "modeling/body.hpp"
#include "modeling/step_schema.hpp"

#include <string_view>

namespace trihedra {

/// The solids of a STEP file, in mm and each valid, from its bytes as they were saved. Stray curves and faces are left
/// out, but a file of nothing but faces gives the solids that they enclose.
Result<Body> read_step(std::string_view bytes, FeatureId id);

/// Whatever a STEP file holds, loose curves too, in mm and unchecked. The shape is null if that is nothing.
Result<TopoDS_Shape> read_step_shapes(std::string_view bytes);

/// One product in mm, however many solids it has.
Result<std::string> write_step(const Body& body, const std::string& name, StepSchema schema = StepSchema::ap214);

} // namespace trihedra
