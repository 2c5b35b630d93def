#pragma once

#include "modeling/solid_mesh.hpp"
#include "modeling/step_schema.hpp"
#include "part/built_part.hpp"
#include "part/feature.hpp"

#include <atomic>

namespace trihedra {

using Cancelled = std::atomic<bool>;

/// Builds lists of features, in this process or in another. Its calls block, and are for one thread.
class Builder {
public:
    Builder() = default;
    virtual ~Builder() = default;
    Builder(const Builder&) = delete;
    Builder& operator=(const Builder&) = delete;

    /// Null if it was cancelled.
    virtual std::shared_ptr<const BuiltPart> build(std::span<const Feature> features, const Cancelled& cancelled) = 0;

    /// Of the last build that finished.
    virtual Result<std::string> to_step(const std::string& product_name, StepSchema schema) = 0;
    /// Likewise. `deflection` is in mm; a solid that would take too many triangles gets a greater one.
    virtual Result<std::vector<SolidMesh>> to_meshes(double deflection) = 0;
};

} // namespace trihedra
