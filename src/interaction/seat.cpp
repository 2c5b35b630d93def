#include "interaction/seat.hpp"

#include "interaction/tools/gather.hpp"
#include "interaction/tools/lesson.hpp"
#include "interaction/tools/value_questions.hpp"

namespace trihedra {

Seat::Seat(Studio& studio, Author author, std::function<void()> wake)
    : studio_(studio), author_(std::move(author)), wake_(wake ? std::move(wake) : [] {}),
      snapshot_(studio.workspace.snapshot()), preferences_(studio.preferences.get()) {
    const auto add = [this](auto tool) {
        auto* added = tool.get();
        tools_.push_back(std::move(tool));
        return added;
    };
    trace_ = add(std::make_unique<Trace>(*this));
    add(make_section_plane(*this));
    gather_ = add(std::make_unique<Gather>(*this));
    add(make_profile_pull(*this));
    add(make_dimensions(*this));
    add(make_relation_marks(*this));
    add(make_sketch_picker(*this));
    face_pull_ = add(make_face_pull(*this));
    add(make_sketch_drag(*this));
    add(make_draw_over(*this));
    add(make_measure(*this));
    eraser_ = add(make_eraser(*this));
    add(make_selector(*this));
    lesson_ = add(std::make_unique<Lesson>(*this));
    for (const auto& make_pane : studio.panes) {
        panes_.push_back(make_pane(*this));
    }
}

Seat::~Seat() = default;

void Seat::update(const Sight& sight) {
    preferences_ = studio_.preferences.get();
    sight_ = sight;
    sight_.viewpoint.unit = preferences_.unit;
    sight_.viewpoint.section = section ? std::optional(HalfSpace{section->normal, section->offset}) : std::nullopt;
    const auto before = std::exchange(snapshot_, workspace().snapshot());
    const bool rebuilt = before->still.part != snapshot_->still.part || before->features != snapshot_->features;
    if (before->still.part != snapshot_->still.part) {
        anchor_.reset();
        aimed_at_.reset();
    }
    const std::vector<Feature>& features = *snapshot_->features;
    const auto selected = selection_ && rebuilt
                              ? std::ranges::find(features, selection_->placed.feature.id, &Feature::id)
                              : features.end();
    if (selected != features.end()) {
        selection_.emplace(Placed(*selected, part()), std::nullopt, sight_, preferences_.unit);
    }
    if (selection_ &&
        ((rebuilt && selected == features.end()) || (status().feature_open && !before->status(author_).feature_open))) {
        select({});
    }
    if (selection_) {
        selection_->look(sight_, preferences_.unit);
    }
    for (const auto& tool : tools_) {
        tool->update(rebuilt);
    }
    for (const auto& pane : panes_) {
        pane->update();
    }
}

void Seat::prefer(const std::function<void(Preferences&)>& edit) {
    studio_.preferences.change(edit);
    edit(preferences_);
}

void Seat::take_up(Mode mode) {
    mode_ = mode;
    trace_->back_out();
    gather_->back_out();
    hover(std::nullopt);
    select(selection_ && mode != Mode::measure ? std::optional(selection_->placed.feature.id) : std::nullopt,
           selection_ ? selection_->at : std::nullopt);
}

void Seat::select(std::optional<FeatureId> feature) {
    select(feature, std::nullopt);
}

void Seat::select_at(std::optional<Hit> hit) {
    select(hit ? std::optional(part().faces[hit->face].name.feature) : std::nullopt, hit);
}

void Seat::select(std::optional<FeatureId> feature, const std::optional<Hit>& at) {
    const std::vector<Feature>& features = *snapshot_->features;
    const auto found = std::ranges::find(features, feature, &Feature::id);
    selection_ = found == features.end()
                     ? std::nullopt
                     : std::optional(Selection(Placed(*found, part()), at, sight_, preferences_.unit));
    for (const auto& tool : tools_) {
        tool->reset();
    }
}

const FeatureSummary* Seat::selected() const {
    const std::vector<FeatureSummary>& features = status().features;
    const auto found =
        selection_ ? std::ranges::find(features, selection_->placed.feature.id, &FeatureSummary::id) : features.end();
    return found == features.end() ? nullptr : &*found;
}

std::optional<Spot> Seat::selected_spot() const {
    if (!selection_ || !selection_->at) {
        return std::nullopt;
    }
    return Spot{part().faces[selection_->at->face].name, selection_->at->point, selection_->at->normal};
}

void Seat::perform(Action action, Arguments arguments) {
    notice_.clear();
    if (selection_ && std::ranges::count(info(action).arguments, "feature", &ArgumentInfo::name) > 0) {
        arguments.try_emplace("feature", selection_->placed.feature.id.text());
    }
    if (selection_ && action == Action::repeat) {
        arguments.try_emplace("of", selection_->placed.feature.id.text());
    }
    if (Gather::is_needed(action, arguments)) {
        select({});
        gather_->begin(action, std::move(arguments));
        wake();
    } else {
        commit((action == Action::confirm ? gather_->finish() : std::nullopt)
                   .value_or(Proposal{action, std::move(arguments)}));
    }
}

void Seat::commit(const Proposal& proposal) {
    notice_.clear();
    workspace().perform(author_, proposal.action, proposal.arguments, sight_.viewpoint);
}

void Seat::ask_value(const FeatureSummary& feature, const DimensionValue& value) {
    carry_out(question_for(feature, value, false, preferences_.unit));
}

void Seat::carry_out(ToolRequest request) {
    if (const auto* proposal = std::get_if<Proposal>(&request)) {
        commit(*proposal);
    } else if (auto* asked = std::get_if<ValueQuestion>(&request)) {
        prompt =
            Question{asked->title, asked->shown, Keys::numbers, [this, question = *asked](const std::string& typed) {
                         if (typed != question.shown || question.is_new) {
                             commit(question.propose(as_expression(question.quantity, typed, preferences_.unit)));
                         }
                     }};
    }
}

bool Seat::back_out() {
    Tool* dragging = std::exchange(active_, nullptr);
    if (selection_) {
        selection_->is_changing = false;
    }
    if ((dragging && dragging->back_out()) ||
        std::ranges::any_of(tools_, [](const auto& tool) { return tool->back_out(); })) {
        return true;
    }
    if (mode_ != Mode::draw) {
        take_up(Mode::draw);
    } else if (selection_) {
        select({});
    } else {
        return false;
    }
    return true;
}

bool Seat::teaching() const {
    return lesson_->is_running();
}

void Seat::set_teaching(bool teaching) {
    lesson_->set_running(teaching);
}

std::string Seat::hint() const {
    for (const auto& tool : tools_) {
        if (std::string hint = tool->hint(); !hint.empty()) {
            return hint;
        }
    }
    return status().hint;
}

} // namespace trihedra
