#include "editor/editor.hpp"

#include "editor/describe.hpp"
#include "editor/direct_entry.hpp"
#include "part/files.hpp"
#include "strokes/refit.hpp"
#include "strokes/scribble.hpp"

#include <fmt/format.h>

#include <numeric>

namespace trihedra {
namespace {

std::string why_text(const Sketcher& sketcher, bool has_part) {
    return sketcher.readings().empty() ? hint_for(nullptr, sketcher.fresh_ink(), has_part) + "."
                                       : explain(sketcher.readings(), sketcher.chosen());
}

/// Erases the loose ink under a stroke that scribbles it out, and says whether there was any.
bool scribble_out(Sketcher& sketcher, const Stroke& stroke) {
    const IsoView& view = stroke.viewpoint.view;
    const std::vector<Vec2> scribble = project(stroke, view);
    if (sketcher.ink().empty() || !is_scribble(scribble)) {
        return false;
    }
    std::vector<InkPtr> kept = sketcher.ink();
    const auto covered = [&](const InkPtr& ink) {
        const bool comparable = ink->stroke.medium == Medium::air || ink->stroke.viewpoint.view == view;
        return comparable && scribble_covers(scribble, project(ink->stroke, view));
    };
    if (std::erase_if(kept, covered) == 0) {
        return false;
    }
    sketcher.replace_ink(std::move(kept));
    return true;
}

Result<InkPtr> refitted(Ink ink, std::string_view kind) {
    return refit(project(ink.stroke, ink.plane), kind).map([&](const Curve& curve) {
        ink.segments = {{curve, std::vector<std::size_t>(ink.stroke.samples.size())}};
        std::iota(ink.segments[0].samples.begin(), ink.segments[0].samples.end(), 0);
        ink.stated = true;
        return std::make_shared<const Ink>(std::move(ink));
    });
}

std::set<Action> available_actions(const Sketcher& sketcher, bool has_part) {
    const std::vector<Reading>& readings = sketcher.readings();
    const bool has_feature = !readings.empty() && readings[sketcher.chosen()].feature;
    const auto is_available = [&](Action action) {
        switch (action) {
        case Action::confirm:
        case Action::pause:
            return has_feature && sketcher.open_reading() != nullptr;
        case Action::next_reading:
        case Action::previous_reading:
            return readings.size() > 1;
        case Action::add:
        case Action::cut:
        case Action::intersect:
            return has_feature && has_part;
        case Action::undo:
            return sketcher.can_undo();
        case Action::redo:
            return sketcher.can_redo();
        case Action::erase:
        case Action::discard:
        case Action::refit:
            return !sketcher.ink().empty();
        default:
            return true;
        }
    };
    std::set<Action> available;
    for (const ActionInfo& action : all_actions()) {
        if (is_available(action.action)) {
            available.insert(action.action);
        }
    }
    return available;
}

} // namespace

Editor::Editor(Rulebook rules, std::function<void()> on_built)
    : rules_(std::move(rules)), model_(std::move(on_built)) {}

Result<> Editor::apply(const SketchStep& step) {
    if (const auto* stroke = std::get_if<Stroke>(&step.input)) {
        draw(step.author, *stroke);
    } else {
        const auto& call = std::get<ActionCall>(step.input);
        const Result<> done =
            check_call(call).and_then([&](Action action) { return perform(sketcher(step.author), action, call); });
        if (!done) {
            return fail(step.place, done.error().cause, done.error().remedy);
        }
    }
    journal_.steps.push_back(step);
    model_.refresh();
    return {};
}

Result<> Editor::play(const Sketch& sketch) {
    for (const SketchStep& step : sketch.steps) {
        if (const auto* call = std::get_if<ActionCall>(&step.input); call && !check_call(*call)) {
            return apply(step);
        }
    }
    for (const SketchStep& step : sketch.steps) {
        if (Result<> applied = apply(step); !applied) {
            return applied;
        }
    }
    return {};
}

void Editor::close_all() {
    // Whoever began first closes first, so ids follow the order of drawing.
    std::map<int, std::string> open;
    for (const auto& [author, sketcher] : sketchers_) {
        if (const Reading* reading = sketcher.open_reading(); reading && reading->feature) {
            open.emplace(reading->strokes.front(), author);
        }
    }
    for (const auto& [stroke, author] : open) {
        apply({author, ActionCall{std::string(info(Action::pause).id)}});
    }
}

Result<> Editor::check_export_type(const std::filesystem::path& path) {
    if (is_solid_file(path) || lower_case_extension(path) == ".json") {
        return {};
    }
    return fail(path.string(), "this type of file cannot be written", "use .step, .stp, .stl, or .json for the sketch");
}

Result<> Editor::export_to(const std::filesystem::path& path) {
    return check_export_type(path).and_then(
        [&] { return is_solid_file(path) ? model_.export_solid(path) : write_file(path, to_json(journal_)); });
}

Status Editor::status(const Sketcher& own) const {
    const auto part = model_.last_good_part();
    Status status{.part_bounds = part->bounds, .volume = part->volume, .busy = model_.rebuilding()};
    for (const Feature& feature : model_.document.features()) {
        status.features.push_back(summarise(feature));
        const auto built = std::ranges::find(part->features, feature.id, &BuiltFeature::id);
        if (built != part->features.end() && built->failure && !status.busy) {
            status.features.back().failure = Failure{"", built->failure->cause, built->failure->remedy}.message();
        }
    }
    const bool has_part = !status.features.empty();
    for (const Reading& reading : own.readings()) {
        status.readings.push_back(summarise(reading));
    }
    status.reading = own.chosen();
    status.feature_open = own.open_reading() != nullptr;
    status.hint = hint_for(own.open_reading(), own.fresh_ink(), has_part);
    status.why = why_text(own, has_part);
    status.snapping = own.snapping();
    status.available = available_actions(own, has_part);
    return status;
}

std::vector<int> Editor::unused_strokes() const {
    std::vector<int> unused;
    for (const auto& [author, sketcher] : sketchers_) {
        for (const InkPtr& ink : sketcher.ink()) {
            unused.push_back(ink->id);
        }
    }
    std::ranges::sort(unused);
    return unused;
}

Sketcher& Editor::sketcher(const std::string& author) {
    return sketchers_.try_emplace(author, author, model_, rules_).first->second;
}

void Editor::draw(const std::string& author, Stroke stroke) {
    Sketcher& own = sketcher(author);
    const std::vector<double> times = sample_times(stroke);
    const auto pen_up = last_pen_up_.find(author);
    if (!times.empty() && pen_up != last_pen_up_.end() && times.front() - pen_up->second >= rules_.tolerances.pause) {
        own.close(false);
    }
    if (times.empty()) {
        last_pen_up_.erase(author);
    } else {
        last_pen_up_[author] = std::ranges::max(times);
    }

    // A head moves while a feature is drawn in the air, but the feature's sketch plane does not.
    if (stroke.medium == Medium::air && own.open_reading() && own.ink().back()->stroke.medium == Medium::air) {
        stroke.viewpoint.view = own.ink().back()->stroke.viewpoint.view;
    }
    Ink ink = make_ink(next_stroke_++, std::move(stroke));
    if (!ink.segments.empty() && !scribble_out(own, ink.stroke)) {
        own.draw(std::move(ink));
    }
}

Result<> Editor::perform(Sketcher& sketcher, Action action, const ActionCall& call) {
    switch (info(action).group) {
    case ActionGroup::curve:
        return entered_curve(action, call.arguments, call.viewpoint).map([&](Ink ink) {
            ink.id = next_stroke_++;
            sketcher.draw(std::move(ink));
        });
    case ActionGroup::solid:
        return entered_solid(action, call.arguments).map([&](const Feature& feature) { sketcher.insert(feature); });
    default:
        break;
    }
    switch (action) {
    case Action::confirm:
    case Action::pause:
        sketcher.close(action == Action::confirm);
        break;
    case Action::next_reading:
    case Action::previous_reading:
        sketcher.step_reading(action == Action::next_reading ? 1 : -1);
        break;
    case Action::why:
        answers_.push_back(why_text(sketcher, !model_.document.features().empty()));
        break;
    case Action::add:
    case Action::cut:
    case Action::intersect:
        sketcher.set_operation(*find_operation(call.id));
        break;
    case Action::undo:
        sketcher.undo();
        break;
    case Action::redo:
        sketcher.redo();
        break;
    case Action::snapping:
        sketcher.set_snapping(argument_or(call.arguments, "on", !sketcher.snapping()));
        break;
    case Action::datum:
        return entered_datum(call.arguments).map([&](const std::optional<Frame>& datum) { sketcher.set_datum(datum); });
    default:
        return correct(sketcher, action, call.arguments);
    }
    return {};
}

Result<> Editor::correct(Sketcher& sketcher, Action action, const Arguments& arguments) const {
    std::vector<InkPtr> ink = sketcher.ink();
    if (action == Action::discard) {
        if (!ink.empty()) {
            sketcher.replace_ink({});
        }
        return {};
    }
    const auto id = static_cast<int>(argument_or<double>(arguments, "stroke", ink.empty() ? -1 : ink.back()->id));
    const auto stroke = std::ranges::find(ink, id, [](const InkPtr& candidate) { return candidate->id; });
    if (stroke == ink.end()) {
        return fail("",
                    id < 0 ? "there is no loose stroke" : fmt::format("stroke {} is not among your loose strokes", id));
    }
    if (action == Action::erase) {
        ink.erase(stroke);
    } else if (const Result<InkPtr> fitted = refitted(**stroke, argument_or<std::string>(arguments, "kind", ""))) {
        *stroke = *fitted;
    } else {
        return fail(fitted.error());
    }
    sketcher.replace_ink(std::move(ink));
    return {};
}

} // namespace trihedra
