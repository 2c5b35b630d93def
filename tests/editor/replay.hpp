#pragma once

#include "editor/editor.hpp"
#include "hand.hpp"

#include "support/catch.hpp"

namespace trihedra::testing {

using Words = std::vector<std::string>;

/// An editor that has been through a sketch.
struct Replay {
    explicit Replay(const Recording& recording, bool close = true, const std::string& rules = "default")
        : editor(load_rules(rules).value()) {
        const Result<> played = editor.play(recording);
        INFO((played ? "" : played.error().message()));
        REQUIRE(played);
        if (close) {
            editor.close_all();
        }
    }
    explicit Replay(const Hand& hand, bool close = true, const std::string& rules = "default")
        : Replay(hand.recording(), close, rules) {}

    std::vector<Feature> features() const { return editor.model().document.features(); }
    const BuiltPart& part() { return *(part_ = editor.model().part()); }
    Status status(const std::string& author = "") { return editor.status(editor.session(author)); }

    Words names() const {
        Words words;
        std::ranges::transform(features(), std::back_inserter(words), &Feature::name);
        return words;
    }

    Words ids() const {
        Words words;
        std::ranges::transform(features(), std::back_inserter(words),
                               [](const Feature& feature) { return feature.id.text(); });
        return words;
    }

    bool all_built() {
        return part().valid && std::ranges::none_of(part().features, [](const BuiltFeature& built) {
                   return built.failure.has_value();
               });
    }

    Editor editor;

private:
    std::shared_ptr<const BuiltPart> part_;
};

} // namespace trihedra::testing
