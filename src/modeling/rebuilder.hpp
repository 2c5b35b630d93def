#pragma once

#include "modeling/builder.hpp"
#include "modeling/imported_body.hpp"
#include "modeling/mesh/tessellate.hpp"
#include "modeling/regenerate.hpp"

#include <functional>

namespace trihedra {

/// Builds in this process, and remembers the part after each feature so that the next list can start from there.
class Rebuilder : public Builder {
public:
    /// `on_feature` is called as work on each feature starts.
    explicit Rebuilder(const StepTranslator& step, std::function<void(const Feature&)> on_feature = {})
        : step_(step), on_feature_(std::move(on_feature)) {}

    std::shared_ptr<const BuiltPart> build(std::span<const Feature> features, const Cancelled& cancelled) override;
    Result<std::string> to_step(const std::string& product_name, StepSchema schema) override;
    Result<std::vector<SolidMesh>> to_meshes(double deflection) override;

    /// What became of a feature of the last build that finished, by its place in the list.
    const Regenerated& stage(std::size_t index) const { return stages_.at(index).regenerated; }

private:
    struct Stage {
        Feature feature;
        Regenerated regenerated;
        std::shared_ptr<const BuiltPart> part; ///< kept for the last few stages, where undo and redo go
    };

    const Regenerated* find_stage(FeatureId id) const;
    ImportLabels import_labels() const;
    /// One for each solid of the last build.
    SolidLabels solid_labels() const;

    StepTranslator step_;
    std::function<void(const Feature&)> on_feature_;
    std::vector<Stage> stages_;
    Body body_;
    Tessellator tessellate_;
};

} // namespace trihedra
