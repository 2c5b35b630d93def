#pragma once

#include "base/result.hpp"
#include "modeling/solid_label.hpp"
#include "modeling/step_schema.hpp"
#include "part/names.hpp"

#include <string_view>

namespace trihedra {

struct Body;
struct ImportedBody;

/// How the kernel reads imports and writes its part. `exchange` has the one that the program uses.
struct StepTranslator {
    Result<ImportedBody> (*read)(std::string_view bytes, FeatureId id);
    Result<std::string> (*write)(const Body& body, const std::string& name, StepSchema schema,
                                 const SolidLabels& labels);
};

} // namespace trihedra
