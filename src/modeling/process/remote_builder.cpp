#include "modeling/process/remote_builder.hpp"

#include "modeling/process/child.hpp"
#include "modeling/process/layout.hpp"
#include "modeling/process/packing.hpp"

namespace trihedra {
namespace {

using Clock = std::chrono::steady_clock;
using namespace std::chrono_literals;

/// How soon a cancellation is noticed, and how long the child then has to obey it.
constexpr auto listening_interval = 10ms;
constexpr auto cancelling_patience = 1500ms;
/// Reading and writing large STEP files takes far longer than any one boolean.
constexpr int step_patience_factor = 15;
/// Deaths in a row, with no feature to blame, after which the kernel is taken not to work at all.
constexpr int most_blameless_deaths = 3;

class RemoteBuilder : public Builder {
public:
    RemoteBuilder(KernelProcess process, std::function<void(FeatureId)> on_feature)
        : process_(std::move(process)), on_feature_(std::move(on_feature)), child_(process_) {}

    std::shared_ptr<const BuiltPart> build(std::span<const Feature> features, const Cancelled& cancelled) override {
        for (int blameless = 0; blameless < most_blameless_deaths;) {
            std::vector<Feature> request(features.begin(), features.end());
            for (Feature& feature : request) {
                feature.suppressed = feature.suppressed || verdict_on(feature) != nullptr;
            }
            Attempt attempt = try_build(std::move(request), cancelled);
            if (attempt.part) {
                finished_.assign(features.begin(), features.end());
                return with_verdicts(std::move(*attempt.part), features);
            }
            if (!attempt.answered) {
                child_.emplace(process_);
            }
            if (cancelled || attempt.answered) {
                return nullptr;
            }
            const auto culprit = std::ranges::find(features, attempt.working_on, &Feature::id);
            if (culprit == features.end() || verdict_on(*culprit)) {
                ++blameless;
            } else {
                verdicts_.push_back({*culprit, attempt.hung ? "the kernel hung while building it"
                                                            : "the kernel crashed while building it"});
            }
        }
        BuiltPart nothing;
        for (const Feature& feature : features) {
            nothing.features.push_back({.id = feature.id,
                                        .failure = Failure{feature.id.text(), "the kernel does not run",
                                                           "your work is kept; start Trihedra again"}});
        }
        return std::make_shared<const BuiltPart>(std::move(nothing));
    }

    Result<std::string> to_step(const std::string& product_name, StepSchema schema) override {
        return ask_for_export({MessageKind::to_step, static_cast<char>(schema) + product_name},
                              {"", "the kernel failed while writing STEP", "save the document, or export a mesh"});
    }

    Result<std::vector<SolidMesh>> to_meshes(double deflection) override {
        return ask_for_export({MessageKind::to_meshes, to_bytes(deflection)},
                              {"", "the kernel failed while meshing", "give a greater mesh tolerance, or export STEP"})
            .map(unpack_meshes);
    }

private:
    Result<std::string> ask_for_export(const Message& request, const Failure& if_it_dies) {
        // The child may have been replaced since; if not, this costs it nothing.
        build(std::vector(finished_), Cancelled(false));
        const Channel& channel = *child_->channel;
        if (channel.send(request) && channel.wait(process_.patience * step_patience_factor)) {
            if (std::optional<Message> answer = channel.receive()) {
                return answer->kind == MessageKind::exported ? Result<std::string>(std::move(answer->body))
                                                             : fail(from_bytes<Failure>(answer->body));
            }
        }
        child_.emplace(process_);
        return fail(if_it_dies);
    }

    struct Verdict {
        Feature feature;
        std::string cause;
    };

    struct Attempt {
        std::optional<BuiltPart> part;
        bool answered = false; ///< so the child is still sound
        bool hung = false;
        FeatureId working_on;
    };

    const Verdict* verdict_on(const Feature& feature) const {
        const auto verdict = std::ranges::find(verdicts_, feature, &Verdict::feature);
        return verdict == verdicts_.end() ? nullptr : &*verdict;
    }

    std::shared_ptr<const BuiltPart> with_verdicts(BuiltPart part, std::span<const Feature> features) const {
        for (std::size_t i = 0; i < features.size(); ++i) {
            if (const Verdict* verdict = verdict_on(features[i])) {
                part.features.at(i).failure =
                    Failure{features[i].id.text(), verdict->cause, "change its dimensions a little, or delete it"};
            }
        }
        return std::make_shared<const BuiltPart>(std::move(part));
    }

    Attempt try_build(std::vector<Feature> features, const Cancelled& cancelled) {
        const Channel& channel = *child_->channel;
        Attempt attempt;
        if (!channel.send({MessageKind::build, pack_features(features, child_->features)})) {
            return attempt;
        }
        child_->features = std::move(features);
        // An imported part may have thousands of faces, which slows every feature on it.
        const bool imports = std::ranges::any_of(
            child_->features, [](const Feature& feature) { return file_of(feature.shape) != nullptr; });
        const auto patience_for = [&](FeatureId id) {
            const auto feature = std::ranges::find(child_->features, id, &Feature::id);
            const int copies = feature != child_->features.end() && feature->pattern ? feature->pattern->count : 1;
            return process_.patience * (imports ? step_patience_factor : 1) * (1 + copies / 10);
        };
        Clock::time_point deadline = Clock::now() + process_.patience;
        for (bool told = false; Clock::now() < deadline;) {
            if (cancelled && !std::exchange(told, true)) {
                channel.send({MessageKind::cancel});
                deadline = Clock::now() + cancelling_patience;
            }
            if (!channel.wait(listening_interval)) {
                continue;
            }
            const std::optional<Message> message = channel.receive();
            if (!message || message->kind != MessageKind::started_feature) {
                attempt.answered = message.has_value();
                if (message && message->kind == MessageKind::built) {
                    attempt.part = unpack_part(message->body);
                }
                return attempt;
            }
            attempt.working_on = {from_bytes<int>(message->body)};
            on_feature_(attempt.working_on);
            deadline = told ? deadline : Clock::now() + patience_for(attempt.working_on);
        }
        attempt.hung = true;
        return attempt;
    }

    KernelProcess process_;
    std::function<void(FeatureId)> on_feature_;
    std::optional<Child> child_;
    std::vector<Verdict> verdicts_;
    std::vector<Feature> finished_;
};

} // namespace

std::unique_ptr<Builder> make_remote_builder(KernelProcess process, std::function<void(FeatureId)> on_feature) {
    return std::make_unique<RemoteBuilder>(std::move(process), std::move(on_feature));
}

} // namespace trihedra
