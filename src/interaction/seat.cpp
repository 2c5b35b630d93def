#include "interaction/seat.hpp"

#include "interaction/typed_values.hpp"

#include <algorithm>

namespace trihedra {

Seat::Seat(Studio& studio, Author author, std::function<void()> wake)
    : studio_(studio), author_(std::move(author)), wake_(wake ? std::move(wake) : [] {}),
      snapshot_(studio.workspace.snapshot()), preferences_(studio.preferences.get()) {
    if (!preferences_.taught) {
        tutorial_.emplace();
    }
    for (const auto& make_pane : studio.panes) {
        panes_.push_back(make_pane(*this));
    }
}

Seat::~Seat() = default;

void Seat::update(const Sight& sight) {
    sight_ = sight;
    const bool was_taught = std::exchange(preferences_, studio_.preferences.get()).taught;
    const auto before = std::exchange(snapshot_, workspace().snapshot());
    if (before->still.part != snapshot_->still.part) {
        // Faces are numbered anew with each part.
        landmarks_.clear();
        target_ = {};
        anchor_.reset();
    }
    // After a pull the face is where it was until the kernel has finished, or is to stay there if that was refused.
    const bool pull_is_over =
        pull_ && drag_ != Drag::pull && pull_->value != pull_->dimension.value && !workspace().progress();
    if (before->still.part != snapshot_->still.part || before->features != snapshot_->features ||
        (pull_is_over && snapshot_ == workspace().snapshot())) {
        place_selection();
    }
    if (status().feature_open && !before->status(author_).feature_open) {
        select({});
    }
    if (tutorial_) {
        const Tutorial::State state = tutorial_->update(*snapshot_, author_);
        if (state == Tutorial::State::learnt) {
            set_teaching(false);
        } else if (state == Tutorial::State::irrelevant || (preferences_.taught && !was_taught)) {
            tutorial_.reset();
        }
    }
    for (const auto& pane : panes_) {
        pane->update();
    }
}

void Seat::prefer(const std::function<void(Preferences&)>& edit) {
    studio_.preferences.change(edit);
    edit(preferences_);
}

void Seat::take_up(Tool tool) {
    tool_ = tool;
    trace_.reset();
    landmarks_.clear();
    target_ = {};
    if (tool == Tool::measure) {
        select({});
    }
}

void Seat::select(std::optional<FeatureId> feature) {
    selection_.reset();
    selected_at_.reset();
    pull_.reset();
    pulled_ghost_.reset();
    drag_ = drag_ == Drag::pull ? Drag::spent : drag_;
    const std::vector<Feature>& features = *snapshot_->features;
    if (const auto found = std::ranges::find(features, feature, &Feature::id); found != features.end()) {
        selection_.emplace(*found, part());
    }
}

void Seat::select_at(std::optional<Hit> hit) {
    select(hit ? std::optional(part().faces[hit->face].name.feature) : std::nullopt);
    if (selection_) {
        selected_at_ = hit;
        pull_ = Pull::of(*selection_, *hit);
    }
}

/// The knob stays with a face that is where it was, or where it was pulled to.
void Seat::place_selection() {
    if (!selection_) {
        return;
    }
    const FeatureId id = selection_->feature.id;
    const std::optional<Pull> pull = pull_;
    const std::optional<Hit> hit =
        pull ? nearest_surface(part(), pull->at + pull->shift(), sight_.mm_per_point(pull->at)) : std::nullopt;
    const bool stays = hit && part().faces[hit->face].name.feature == id;
    if (stays && drag_ == Drag::pull) {
        selected_at_ = hit;
    } else if (stays) {
        select_at(hit);
    } else {
        select(id);
    }
}

const FeatureSummary* Seat::selected() const {
    const std::vector<FeatureSummary>& features = status().features;
    const auto found =
        selection_ ? std::ranges::find(features, selection_->feature.id, &FeatureSummary::id) : features.end();
    return found == features.end() ? nullptr : &*found;
}

std::optional<Spot> Seat::selected_spot() const {
    if (!selected_at_) {
        return std::nullopt;
    }
    return Spot{part().faces[selected_at_->face].name, selected_at_->point, selected_at_->normal};
}

void Seat::perform(Action action, Arguments arguments) {
    notice_.clear();
    if (selection_ && std::ranges::count(info(action).arguments, "feature", &ArgumentInfo::name) > 0) {
        arguments.try_emplace("feature", selection_->feature.id.text());
    }
    workspace().perform(author_, action, arguments, sight_.viewpoint);
}

void Seat::ask_value(const FeatureSummary& feature, const DimensionValue& value) {
    const std::string shown = field_text(value, preferences_.unit);
    prompt = Question{
        value.label + " of " + feature.id->text() + " " + feature.title, shown, Keys::numbers,
        [this, id = *feature.id, value, shown](const std::string& typed) {
            // What is shown is rounded, so leaving it alone must not set it.
            if (typed != shown) {
                commit(propose_values(id, {{value.id, as_expression(value.quantity, typed, preferences_.unit)}}));
            }
        }};
}

void Seat::trace(std::string hint, std::function<void(const std::vector<Spot>&)> then) {
    trace_ = {std::move(hint), std::move(then)};
}

bool Seat::back_out() {
    if (drag_ == Drag::pull) {
        select_at(selected_at_);
    } else if (trace_ || tool_ != Tool::draw) {
        take_up(Tool::draw);
    } else if (selection_) {
        select({});
    } else {
        return false;
    }
    drag_ = drag_ == Drag::none ? Drag::none : Drag::spent;
    return true;
}

void Seat::set_teaching(bool teaching) {
    tutorial_ = teaching ? std::optional(Tutorial()) : std::nullopt;
    prefer([](Preferences& preferences) { preferences.taught = true; });
}

std::string Seat::hint() const {
    if (trace_) {
        return trace_->hint;
    }
    if (tool_ == Tool::measure) {
        return landmarks_.size() == 1 ? "Tap another corner, edge or face to measure to it"
                                      : "Tap a corner, an edge or a face to measure it";
    }
    if (tool_ == Tool::erase) {
        return "Rub over loose ink to erase it";
    }
    if (selection_) {
        return pull_ ? "Drag the knob to move the face, or tap a dimension to type it" : "Tap a dimension to type it";
    }
    if (tool_ == Tool::select) {
        return "Tap a feature to select it, or drag a face";
    }
    return tutorial_ ? tutorial_->hint() : status().hint;
}

} // namespace trihedra
