#include "editor/session/stroke_session.hpp"

#include "editor/presentation/describe.hpp"
#include "part/intent/part_relations.hpp"
#include "recognition/naming.hpp"

namespace trihedra {
namespace {

/// What a pause says for the feature before it being whole, in the units of Reading::score.
constexpr double pause_evidence = 2.5;
constexpr double provisional_pause_evidence = 1;
/// A stroke within this share of some ink's size of its bounds may still belong to it.
constexpr double nearby_share = 0.15;
/// So many strokes end to end are the start of a profile, rather than a wall and something else.
constexpr std::size_t least_profile_strokes = 4;
constexpr double no_chance = -std::numeric_limits<double>::infinity();

bool uses(const Reading& reading, int stroke) {
    return std::ranges::binary_search(reading.strokes, stroke);
}

double best_score(const std::vector<Reading>& readings) {
    return readings.empty() ? 0 : readings.front().score;
}

/// Whether the best of the readings is the earlier one grown by the stroke.
bool continues(const std::vector<Reading>& readings, const Reading& earlier, int stroke) {
    return !readings.empty() && uses(readings.front(), stroke) &&
           std::ranges::all_of(earlier.strokes, [&](int id) { return uses(readings.front(), id); });
}

/// Whether a stroke may be more of a drawing that only looked finished. A picture or a sphere may get it anywhere
/// nearby; a wall, a rib or a blend only from one of its ends.
bool may_belong(const Ink& stroke, const Reading& reading, std::span<const InkPtr> ink) {
    const Projection view = stroke.stroke.viewpoint.projection();
    const std::vector<Vec2> points = project(stroke.stroke, view);
    Bounds2 bounds;
    double end_gap = std::numeric_limits<double>::infinity();
    for (const InkPtr& other : ink) {
        if (uses(reading, other->id)) {
            const std::vector<Vec2> earlier = project(other->stroke, view);
            bounds.extend(bounds_of(earlier));
            for (const Vec2& end : {earlier.front(), earlier.back()}) {
                end_gap = std::min({end_gap, (end - points.front()).norm(), (end - points.back()).norm()});
            }
        }
    }
    const bool anywhere = reading.off_isometric || reading.open_all_round;
    return anywhere ? bounds.exteriorDistance(bounds_of(points)) < nearby_share * bounds.diagonal().norm()
                    : reading.provisional && end_gap < nearby_share * bounds.diagonal().norm();
}

} // namespace

StrokeSession::StrokeSession(std::string author, Model& model, const Rulebook& rules)
    : author_(std::move(author)), model_(model), rules_(rules) {}

std::span<const InkPtr> StrokeSession::fresh_ink() const {
    return {std::ranges::lower_bound(ink(), branch().first_fresh, {}, [](const InkPtr& stroke) { return stroke->id; }),
            ink().end()};
}

const Reading* StrokeSession::open_reading() const {
    return state_.readings.empty() || state_.closed_from ? nullptr : &state_.readings[state_.chosen];
}

std::optional<Feature> StrokeSession::likely_feature() const {
    const Reading* open = open_reading();
    if (!open || !open->feature || open->provisional) {
        return std::nullopt;
    }
    Feature feature = *open->feature;
    feature.id = branch().id.value_or(model_.document.next_id());
    return feature;
}

void StrokeSession::draw(Ink ink) {
    const InkPtr stroke = std::make_shared<const Ink>(std::move(ink));
    rebuild_parts();
    remember();
    const State& before = past_.back();
    const Reading* open = open_reading() && open_reading()->feature ? &before.readings[before.chosen] : nullptr;
    state_.branches[state_.current].part = model_.part();

    std::vector<std::vector<Reading>> readings;
    std::vector<double> totals;
    std::size_t best = state_.current;
    double best_total = no_chance;
    const auto try_branch = [&](std::size_t index, bool needs_the_stroke) {
        Branch& candidate = state_.branches[index];
        candidate.ink.push_back(stroke);
        // Other branches seldom win, and their best reading tells whether they do.
        const Wanted wanted = index == state_.current ? Wanted::all : Wanted::best;
        const std::vector<Reading>& found = readings.emplace_back(read(candidate, wanted));
        const bool takes_stroke = !found.empty() && uses(found.front(), stroke->id);
        const bool proven = !candidate.doubtful || (takes_stroke && !found.front().provisional);
        totals.push_back(candidate.score + best_score(found));
        if (proven && (takes_stroke || !needs_the_stroke) && totals.back() >= best_total - 1e-9) {
            best = index;
            best_total = totals.back();
        }
    };
    for (std::size_t index = 0; index < state_.branches.size(); ++index) {
        try_branch(index, index != state_.current);
    }

    // The stroke may start something else. Reading it that way takes the part with the open feature built.
    std::optional<State> with_feature_closed;
    const bool runs_on =
        open && open->provisional && fresh_ink().size() >= least_profile_strokes && may_become_profile(fresh_ink());
    if (open && !runs_on && !continues(readings[best], *open, stroke->id)) {
        Branch from = branch();
        from.ink.pop_back();
        Branch next = after_closing(from, before.readings, before.chosen);
        next.doubtful = may_belong(*stroke, *open, from.ink);
        state_.branches[state_.current].id = from.id;
        with_feature_closed = State{{next}};
        state_.branches.push_back(std::move(next));
        switch_to(state_.branches.size() - 1);
        state_.branches.back().part = model_.part();
        try_branch(state_.current, false);
    }
    const bool reopened = best != before.current && best != state_.current;
    if (with_feature_closed && best == state_.current) {
        past_ = {std::move(*with_feature_closed)};
    }
    switch_to(best);
    state_.branches[best].doubtful = false;
    state_.readings = reopened ? read(branch()) : std::move(readings[best]);
    state_.chosen = 0;
    state_.closed_from.reset();
    relate_chosen();
    prune(totals);
}

void StrokeSession::close(bool confirmed) {
    if (const Reading* open = open_reading(); open && open->feature) {
        Branch& from = state_.branches[state_.current];
        Branch next = after_closing(from, state_.readings, state_.chosen);
        next.score += open->provisional ? provisional_pause_evidence : pause_evidence;
        state_.closed_from = from;
        state_.branches.push_back(std::move(next));
        switch_to(state_.branches.size() - 1);
        past_.clear();
        future_.clear();
    }
    if (confirmed) {
        forget_other_branches();
    }
}

void StrokeSession::step_reading(int steps) {
    const auto count = static_cast<int>(state_.readings.size());
    for (int tried = 0; tried < count; ++tried) {
        state_.chosen = ((static_cast<int>(state_.chosen) + steps) % count + count) % count;
        if (!state_.closed_from || state_.readings[state_.chosen].feature) {
            relate_chosen();
            revise_closed();
            return;
        }
    }
}

void StrokeSession::set_operation(Operation operation) {
    if (state_.readings.empty()) {
        return;
    }
    rebuild_parts();
    Reading& reading = state_.readings[state_.chosen];
    if (reading.feature && !changes_body(reading.feature->shape)) {
        reading.feature->intent = {};
        reading = with_operation(reading, operation, context(state_.closed_from.value_or(branch()), {}));
        relate_chosen();
        revise_closed();
    }
}

void StrokeSession::replace_ink(std::vector<InkPtr> ink) {
    remember();
    forget_other_branches();
    state_.branches[0].ink = std::move(ink);
    read_again();
}

void StrokeSession::insert(const Feature& feature) {
    settle();
    const auto part = model_.part();
    Feature entered = with_entered_intent(named(feature, *part, rules_), *part);
    entered.id = model_.document.take_id();
    model_.document.perform(author_, InsertFeature{{entered, {}, "It was entered by its values."}});
}

void StrokeSession::settle() {
    close(true);
    state_ = {.branches = {{.ink = ink(), .first_fresh = branch().first_fresh}}};
    past_.clear();
    future_.clear();
}

void StrokeSession::let_go_of_closed() {
    if (!open_reading()) {
        return settle();
    }
    forget_other_branches();
    state_.branches[0].closed.clear();
    past_.clear();
    future_.clear();
}

void StrokeSession::set_snapping(bool snapping) {
    snapping_ = snapping;
    if (open_reading()) {
        read_again();
    }
}

void StrokeSession::set_datum(const std::optional<Frame>& datum) {
    close(true);
    datum_ = datum;
}

void StrokeSession::undo() {
    if (!past_.empty()) {
        future_.emplace_back(state_);
        restore(std::move(past_.back()));
        past_.pop_back();
    } else if (model_.document.undo(author_)) {
        future_.emplace_back();
        state_ = {.branches = {{.ink = ink(), .first_fresh = branch().first_fresh}}};
    }
}

void StrokeSession::redo() {
    if (future_.empty()) {
        // The document remembers what was undone before it was last closed.
        if (past_.empty()) {
            model_.document.redo(author_);
        }
        return;
    }
    std::optional<State> state = std::move(future_.back());
    future_.pop_back();
    if (state) {
        past_.push_back(state_);
        restore(std::move(*state));
    } else {
        model_.document.redo(author_);
    }
}

Context StrokeSession::context(const Branch& branch, std::span<const Feature> features) const {
    return {*branch.part, features, rules_, datum_, snapping_};
}

std::vector<Feature> StrokeSession::features_of(const Branch& branch) const {
    std::vector<Feature> features;
    for (const Feature& feature : *model_.solved_features()) {
        if (std::ranges::binary_search(branch.part->features, feature.id, {}, &BuiltFeature::id)) {
            features.push_back(feature);
        }
    }
    return features;
}

std::vector<Reading> StrokeSession::read(const Branch& branch, Wanted wanted) const {
    const std::vector<Feature> features = features_of(branch);
    return recognise(branch.ink, branch.first_fresh, context(branch, features), wanted);
}

void StrokeSession::read_again() {
    state_.branches[state_.current].part = model_.part();
    state_.readings = read(branch());
    state_.chosen = 0;
    state_.closed_from.reset();
    relate_chosen();
}

/// Only the reading on show is given its sketches, since the others are seldom wanted.
void StrokeSession::relate_chosen() {
    Reading* reading = state_.readings.empty() ? nullptr : &state_.readings[state_.chosen];
    if (!reading || !reading->feature || reading->feature->intent) {
        return;
    }
    rebuild_parts();
    const BuiltPart& part = *(state_.closed_from ? state_.closed_from->part : branch().part);
    const std::vector<InkPtr>& strokes = state_.closed_from ? state_.closed_from->ink : ink();
    const Unit unit = strokes.empty() ? Unit::millimetre : strokes.back()->stroke.viewpoint.unit;
    const auto features = model_.solved_features();
    const FeatureId last = part.features.empty() ? FeatureId() : part.features.back().id;
    const std::span earlier(features->begin(), std::ranges::upper_bound(*features, last, {}, &Feature::id));
    reading->feature = with_drawn_intent(*reading->feature, snapping_ ? reading->wobble : 0, part, earlier, unit);
}

void StrokeSession::rebuild_parts() {
    const auto rebuild = [&](Branch& other) {
        if (other.part) {
            return;
        }
        std::vector<Feature> features = *model_.features();
        for (const auto& record : branch().closed) {
            if (std::ranges::count(other.closed, record) == 0) {
                std::erase_if(features, [&](const Feature& feature) { return feature.id == record->feature.id; });
            }
        }
        for (const auto& record : other.closed) {
            if (std::ranges::count(branch().closed, record) == 0) {
                features.insert(std::ranges::upper_bound(features, record->feature.id, {}, &Feature::id),
                                record->feature);
            }
        }
        other.part = other.closed == branch().closed ? model_.part() : model_.part_of(std::move(features));
    };
    std::ranges::for_each(state_.branches, rebuild);
    if (state_.closed_from) {
        rebuild(*state_.closed_from);
    }
}

StrokeSession::Branch StrokeSession::after_closing(Branch& from, const std::vector<Reading>& readings,
                                                   std::size_t chosen) {
    const Reading& reading = readings[chosen];
    if (!from.id) {
        from.id = model_.document.take_id();
    }
    FeatureRecord record{*reading.feature, {}, explain(readings, chosen)};
    record.feature.id = *from.id;
    Branch next{.closed = from.closed, .first_fresh = from.ink.back()->id + 1, .score = from.score + reading.score};
    for (const InkPtr& stroke : from.ink) {
        if (uses(reading, stroke->id)) {
            record.strokes.push_back(stroke->stroke);
        } else {
            next.ink.push_back(stroke);
        }
    }
    next.closed.push_back(std::make_shared<const FeatureRecord>(std::move(record)));
    return next;
}

/// A choice by hand settles the feature just closed, as confirming it would.
void StrokeSession::revise_closed() {
    if (!state_.closed_from) {
        return;
    }
    state_.branches.push_back(after_closing(*state_.closed_from, state_.readings, state_.chosen));
    switch_to(state_.branches.size() - 1);
    forget_other_branches();
    future_.clear();
}

void StrokeSession::switch_to(std::size_t index) {
    match_document(branch(), state_.branches[index]);
    state_.current = index;
}

void StrokeSession::match_document(const Branch& from, const Branch& to) {
    for (const auto& record : from.closed) {
        if (std::ranges::count(to.closed, record) == 0) {
            model_.document.withdraw(author_, record->feature.id);
        }
    }
    for (const auto& record : to.closed) {
        if (std::ranges::count(from.closed, record) == 0) {
            model_.document.perform(author_, InsertFeature{*record});
        }
    }
}

void StrokeSession::forget_other_branches() {
    state_.branches = {Branch(branch())};
    state_.current = 0;
}

void StrokeSession::remember() {
    past_.push_back(state_);
    future_.clear();
}

void StrokeSession::restore(State state) {
    match_document(branch(), state.branches[state.current]);
    state_ = std::move(state);
}

} // namespace trihedra
