#pragma once

#include "modeling/body.hpp"
#include "part/result.hpp"

namespace trihedra {

/// The solids of a STEP file's text, in mm. Stray curves and faces are left out.
Result<Body> read_step(const std::string& text, FeatureId id);

Result<std::string> write_step(const Body& body, const std::string& product_name);

} // namespace trihedra
