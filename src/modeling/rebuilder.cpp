#include "modeling/rebuilder.hpp"

namespace trihedra {
namespace {

constexpr std::size_t meshes_kept = 8;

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
        last.part = std::make_shared<const BuiltPart>(std::move(part));
    }
    return last.part;
}

Result<std::string> Rebuilder::to_step(const std::string& product_name, StepSchema schema) {
    return step_.write(body_, product_name, schema);
}

const Regenerated* Rebuilder::find_stage(FeatureId id) const {
    const auto stage = std::ranges::find(stages_, id, [](const Stage& s) { return s.feature.id; });
    return stage == stages_.end() ? nullptr : &stage->regenerated;
}

} // namespace trihedra
