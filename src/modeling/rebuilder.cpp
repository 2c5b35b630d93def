#include "modeling/rebuilder.hpp"

#include "modeling/incremental/survey.hpp"
#include "modeling/mesh/mesh_solids.hpp"

#include <fmt/format.h>

namespace trihedra {
namespace {

constexpr std::size_t meshes_kept = 8;

void warn_of_joined_bodies(const Body& before, Regenerated& after, const ImportLabels& imports) {
    if (imports.empty() ||
        parts_of(after.body.shape, TopAbs_SOLID).size() >= parts_of(before.shape, TopAbs_SOLID).size()) {
        return;
    }
    const std::vector<SolidLabels> old = labels_of_solids(before, imports);
    for (const SolidLabels& labels : labels_of_solids(after.body, imports)) {
        const auto had_all = [&](const SolidLabels& earlier) {
            return std::ranges::all_of(labels,
                                       [&](const auto& label) { return std::ranges::count(earlier, label) > 0; });
        };
        if (labels.size() > 1 && std::ranges::none_of(old, had_all)) {
            const std::string& name = labels.front()->name;
            after.feature.warnings.push_back(fmt::format("{} joins {} imported bodies into one{}.",
                                                         after.feature.id.text(), labels.size(),
                                                         name.empty() ? "" : ", named \"" + name + '"'));
        }
    }
}

} // namespace

std::shared_ptr<const BuiltPart> Rebuilder::build(std::span<const Feature> features, const Cancelled& cancelled) {
    if (features.empty()) {
        body_ = {};
        return std::make_shared<BuiltPart>();
    }
    for (std::size_t i = 0; i < features.size(); ++i) {
        if (i < stages_.size() && stages_[i].feature == features[i]) {
            continue;
        }
        stages_.resize(i);
        if (on_feature_ && !features[i].suppressed) {
            on_feature_(features[i]);
        }
        const Body nothing;
        Regenerated regenerated = regenerate(
            i == 0 ? nothing : stages_.back().regenerated.body, features[i],
            [this](FeatureId id) { return find_stage(id); }, step_, cancelled);
        if (cancelled) {
            return nullptr;
        }
        if (i > 0) {
            warn_of_joined_bodies(stages_.back().regenerated.body, regenerated, import_labels());
        }
        stages_.push_back({features[i], std::move(regenerated)});
    }

    Stage& last = stages_[features.size() - 1];
    body_ = last.regenerated.body;
    if (!last.part) {
        BuiltPart part = tessellate_(body_);
        for (std::size_t i = 0; i < features.size(); ++i) {
            part.features.push_back(stages_[i].regenerated.feature);
            if (i + meshes_kept < features.size()) {
                stages_[i].part.reset();
            }
        }
        if (const std::size_t unmeshed = survey_of(body_)->faces.size() - part.faces.size(); unmeshed > 0) {
            part.features.back().warnings.push_back(
                fmt::format("{} of the part's faces cannot be meshed, and cannot be shown or picked.", unmeshed));
        }
        last.part = std::make_shared<const BuiltPart>(std::move(part));
    }
    return last.part;
}

Result<std::string> Rebuilder::to_step(const std::string& product_name, StepSchema schema) {
    return step_.write(body_, product_name, schema, solid_labels());
}

Result<std::vector<SolidMesh>> Rebuilder::to_meshes(double deflection) {
    return mesh_solids(body_.shape, solid_labels(), deflection);
}

ImportLabels Rebuilder::import_labels() const {
    ImportLabels imports;
    for (const Stage& stage : stages_) {
        if (!stage.regenerated.face_labels.empty()) {
            imports.emplace(stage.feature.id, &stage.regenerated.face_labels);
        }
    }
    return imports;
}

SolidLabels Rebuilder::solid_labels() const {
    SolidLabels oldest;
    for (const SolidLabels& labels : labels_of_solids(body_, import_labels())) {
        oldest.push_back(labels.empty() ? nullptr : labels.front());
    }
    return oldest;
}

const Regenerated* Rebuilder::find_stage(FeatureId id) const {
    const auto stage = std::ranges::find(stages_, id, [](const Stage& s) { return s.feature.id; });
    return stage == stages_.end() ? nullptr : &stage->regenerated;
}

} // namespace trihedra
