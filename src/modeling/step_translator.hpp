#pragma once

#include "base/result.hpp"
#include "modeling/step_schema.hpp"
#include "part/names.hpp"

#include <string_view>

namespace trihedra {

struct Body;

/// How the kernel reads imports and writes its part. `exchange` has the one that the program uses.
struct StepTranslator {
    Result<Body> (*read)(std::string_view bytes, FeatureId id);
    Result<std::string> (*write)(const Body& body, const std::string& name, StepSchema schema);
};

} // namespace trihedra
