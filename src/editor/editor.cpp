#include "editor/editor.hpp"

#include "editor/actions/direct_entry.hpp"
#include "editor/actions/sketch_changes.hpp"
#include "editor/operations/operations.hpp"
#include "recognition/unread_ink.hpp"
#include "strokes/fitting/refit.hpp"
#include "strokes/scribble.hpp"

#include <fmt/format.h>

namespace trihedra {
namespace {

bool adds_to_part(const RecordedStep& step) {
    const auto* call = std::get_if<ActionCall>(&step.input);
    const ActionGroup group = call ? info(check_call(*call).value_or(Action::pause)).group : ActionGroup::curve;
    return group == ActionGroup::curve || group == ActionGroup::solid || group == ActionGroup::operation ||
           call->id == info(Action::pull).id;
}

/// Erases the loose ink under a stroke that scribbles it out, and says whether there was any.
bool scribble_out(StrokeSession& session, const Stroke& stroke) {
    const Projection view = stroke.viewpoint.projection();
    const std::vector<Vec2> scribble = project(stroke, view);
    if (session.ink().empty() || !is_scribble(scribble)) {
        return false;
    }
    std::vector<InkPtr> kept = session.ink();
    const auto covered = [&](const InkPtr& ink) {
        const bool comparable = ink->stroke.medium == Medium::air || ink->stroke.viewpoint.projection() == view;
        return comparable && scribble_covers(scribble, project(ink->stroke, view));
    };
    if (std::erase_if(kept, covered) == 0) {
        return false;
    }
    session.replace_ink(std::move(kept));
    return true;
}

Result<Commands> commands_of(Model& model, Action action, const Arguments& arguments) {
    const Design design = model.solved_design();
    const auto part = model.part();
    if (info(action).group == ActionGroup::operation) {
        return operation_features(design, *model.solved_features(), *part, action, arguments)
            .map([&](std::vector<ChangeFeature>&& made) {
                Commands commands;
                for (auto& [feature, expressions] : made) {
                    feature.id = {model.document.next_id().number + static_cast<int>(commands.size())};
                    commands.emplace_back(InsertFeature{
                        {std::move(feature), {}, "It was made by picking on the part.", std::move(expressions)}});
                }
                return commands;
            });
    }
    if (!changes_sketch(action)) {
        return commands_for(design, *part, action, arguments);
    }
    return sketch_commands(
        design, *part, [&](FeatureId id) { return model.part_before(id); }, action, arguments);
}

Result<> pull(StrokeSession& session, const Design& design, const Argument& given) {
    const auto* number = std::get_if<double>(&given);
    const auto* text = std::get_if<std::string>(&given);
    const Result<double> length =
        text ? design.evaluate(*text, Quantity::length) : Result<double>(number ? *number : 0);
    if (!length) {
        return fail(length.error());
    }
    if (std::abs(*length) < smallest_size || std::abs(*length) > largest_size) {
        return fail(
            "", fmt::format(R"("length" of "pull" must be from {} to {} mm, either way)", smallest_size, largest_size));
    }
    return session.pull(*length);
}

/// A feature has one pattern and one mirror image, so a second takes the place of the first.
std::optional<std::string> replacement_warning(const Design& design, Action action, const Commands& commands) {
    const auto* change = commands.empty() ? nullptr : std::get_if<ChangeFeature>(&commands.front());
    if (!change) {
        return std::nullopt;
    }
    const Feature& now = change->feature;
    const Feature& old = design.find(now.id)->feature;
    const bool patterns = action == Action::pattern_line || action == Action::pattern_circle;
    if (patterns ? old.pattern && old.pattern->count > 1 && old.pattern != now.pattern
                 : action == Action::mirror && old.mirror && old.mirror != now.mirror) {
        return fmt::format("The new {0} of {1} has replaced the one that it had, as a feature has only one {0}.",
                           patterns ? "pattern" : "mirror image", now.id.text());
    }
    return std::nullopt;
}

Result<InkPtr> refitted(const Ink& ink, std::string_view kind) {
    return refit(project(ink.stroke, ink.plane), kind).map([&](const Curve& curve) {
        return std::make_shared<const Ink>(stated_ink(ink.id, ink.stroke, curve));
    });
}

} // namespace

Editor::Editor(Rulebook rules, std::function<void()> on_built, const KernelProcess& kernel)
    : rules_(std::move(rules)), model_(std::move(on_built), kernel) {}

Result<> Editor::set(const std::string& author, std::span<const Assignment> assignments) {
    return assign(model_.solved_design(), assignments)
        .and_then([&](const Commands& commands) { return model_.change(author, commands); })
        .map([&] {
            for (auto& [name, session] : sessions_) {
                session.let_go_of_closed();
            }
            for (const auto& [name, value] : assignments) {
                journal_.add(
                    {author, ActionCall{std::string(info(Action::set).id), {{"name", name}, {"value", value}}}});
            }
        });
}

Result<> Editor::apply(const RecordedStep& step) {
    const auto* stroke = std::get_if<Stroke>(&step.input);
    if (model_.document.design().records().size() >= max_features && adds_to_part(step)) {
        return fail(step.place, fmt::format("the part has reached the limit of {} features", max_features));
    }
    if (const Result<> room = model_.check_room(); !room) {
        return fail(step.place, room.error().message());
    }
    // A pause comes by itself, and must not take a warning away before it is read.
    if (stroke || std::get<ActionCall>(step.input).id != info(Action::pause).id) {
        std::ranges::for_each(warnings_, [](Warning& warning) { warning.recent = warning.lasting; });
    }
    if (stroke) {
        draw(step.author, as_recorded(*stroke));
    } else {
        const auto& call = std::get<ActionCall>(step.input);
        const Result<> done =
            check_call(call).and_then([&](Action action) { return perform(step.author, action, call); });
        if (!done) {
            return fail(step.place, done.error().message());
        }
    }
    journal_.add(step);
    model_.refresh();
    return {};
}

Result<> Editor::play(const Recording& recording) {
    for (const RecordedStep& step : recording.steps) {
        if (const auto* call = std::get_if<ActionCall>(&step.input); call && !check_call(*call)) {
            return apply(step);
        }
    }
    for (const RecordedStep& step : recording.steps) {
        if (Result<> applied = apply(step); !applied) {
            return applied;
        }
    }
    return {};
}

void Editor::close_all() {
    // Whoever began first closes first, so ids follow the order of drawing.
    std::map<int, std::string> open;
    for (const auto& [author, session] : sessions_) {
        if (const Reading* reading = session.open_reading(); reading && reading->feature) {
            open.emplace(reading->strokes.front(), author);
        }
    }
    for (const auto& [stroke, author] : open) {
        apply({author, ActionCall{std::string(info(Action::pause).id)}});
    }
}

void Editor::use_spare_time() {
    for (const auto& [author, session] : sessions_) {
        if (const std::optional<Feature> feature = session.likely_feature()) {
            model_.anticipate(*feature);
            break;
        }
    }
    journal_.pack();
}

std::vector<std::string> Editor::warnings(bool only_recent) const {
    std::vector<std::string> all;
    const std::shared_ptr<const BuiltPart> part = model_.last_good_part();
    for (const BuiltFeature& built : part->features) {
        std::ranges::copy(built.warnings, std::back_inserter(all));
    }
    std::ranges::copy(model_.expression_warnings(), std::back_inserter(all));
    for (const auto& [author, session] : sessions_) {
        if (std::optional<std::string> unread = unread_ink(session.ink())) {
            all.push_back(*unread + ".");
        }
    }
    for (const Warning& warning : warnings_) {
        if (warning.recent || !only_recent) {
            all.push_back(warning.sentence);
        }
    }
    return all;
}

void Editor::warn(std::string sentence, bool lasting) {
    std::erase_if(warnings_, [&](const Warning& old) { return old.sentence == sentence; });
    warnings_.push_back({std::move(sentence), true, lasting});
}

void Editor::read_again(const std::string& author) {
    session(author).replace_ink(session(author).ink());
    journal_.note_gap("ink was read again after someone else's change");
}

std::vector<int> Editor::unused_strokes() const {
    std::vector<int> unused;
    for (const auto& [author, session] : sessions_) {
        for (const InkPtr& ink : session.ink()) {
            unused.push_back(ink->id);
        }
    }
    std::ranges::sort(unused);
    return unused;
}

StrokeSession& Editor::session(const std::string& author) {
    return sessions_.try_emplace(author, author, model_, rules_).first->second;
}

void Editor::draw(const std::string& author, Stroke stroke) {
    StrokeSession& own = session(author);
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

Result<> Editor::perform(const std::string& author, Action action, const ActionCall& call) {
    StrokeSession& session = this->session(author);
    switch (info(action).group) {
    case ActionGroup::operation:
        if (action == Action::revolve) {
            return session.pull(1, [&](const Reading& flat) {
                return revolved(*flat.feature, flat.wobble, model_.document.design(), *model_.part(), call.arguments);
            });
        }
        [[fallthrough]];
    case ActionGroup::change:
    case ActionGroup::gesture:
        return change(author, action, call);
    case ActionGroup::curve:
        return entered_curve(action, call.arguments, call.viewpoint).map([&](Ink ink) {
            ink.id = next_stroke_++;
            session.draw(std::move(ink));
        });
    case ActionGroup::solid:
        return entered_solid(action, call.arguments).map([&](const Feature& feature) { session.insert(feature); });
    default:
        break;
    }
    switch (action) {
    case Action::confirm:
    case Action::pause:
        argument_or(call.arguments, "final", false) ? session.settle() : session.close(action == Action::confirm);
        break;
    case Action::next_reading:
    case Action::previous_reading:
        session.step_reading(action == Action::next_reading ? 1 : -1);
        break;
    case Action::why:
        answers_.push_back(status(session).why);
        break;
    case Action::add:
    case Action::cut:
    case Action::intersect:
        if (session.readings().empty() || !session.readings()[session.chosen()].feature) {
            warn(fmt::format(R"("{}" did nothing, as no feature was open or just closed.)", call.id));
        }
        session.set_operation(*find_operation(call.id));
        break;
    case Action::pull:
        return pull(session, model_.document.design(), call.arguments.at("length"));
    case Action::undo:
        session.undo();
        break;
    case Action::redo:
        session.redo();
        break;
    case Action::note:
        keep_note(session, author, call.arguments);
        break;
    case Action::snapping:
        session.set_snapping(argument_or(call.arguments, "on", !session.snapping()));
        break;
    case Action::datum:
        return entered_datum(call.arguments).map([&](const std::optional<Frame>& datum) { session.set_datum(datum); });
    default:
        return correct(session, action, call.arguments);
    }
    return {};
}

Result<> Editor::change(const std::string& author, Action action, const ActionCall& call) {
    StrokeSession& own = session(author);
    const bool had_work_in_hand = !own.readings().empty() || own.undoes_ink() || own.can_redo();
    own.settle();
    const Design& design = model_.document.design();
    return commands_of(model_, action, call.arguments)
        .and_then([&](const Commands& commands) {
            const std::optional<std::string> replaced = replacement_warning(design, action, commands);
            return model_.change(author, commands).map([&] {
                if (replaced) {
                    warn(*replaced);
                }
            });
        })
        .or_else([&](const Failure&) {
            // The refused step is not recorded, but it has settled its author's feature.
            if (had_work_in_hand) {
                journal_.add({author, ActionCall{std::string(info(Action::confirm).id), {{"final", true}}}});
            }
        });
}

void Editor::keep_note(StrokeSession& session, const std::string& author, const Arguments& arguments) {
    SetNote note{std::get<std::string>(arguments.at("topic")), std::get<std::string>(arguments.at("key"))};
    if (const auto text = arguments.find("text"); text != arguments.end()) {
        note.text = std::get<std::string>(text->second);
    }
    if (argument_or(arguments, "undoable", true)) {
        session.settle();
        model_.document.perform(author, std::move(note));
    } else {
        model_.document.post(author, std::move(note));
    }
}

Result<> Editor::correct(StrokeSession& session, Action action, const Arguments& arguments) const {
    std::vector<InkPtr> ink = session.ink();
    if (action == Action::discard) {
        if (!ink.empty()) {
            session.replace_ink({});
        }
        return {};
    }
    if (action == Action::erase_together) {
        for (const double id : std::get<std::vector<double>>(arguments.at("strokes"))) {
            if (std::erase_if(ink, [&](const InkPtr& stroke) { return stroke->id == id; }) == 0) {
                return fail("", fmt::format("stroke {} is not among your loose strokes", id));
            }
        }
        session.replace_ink(std::move(ink));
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
    session.replace_ink(std::move(ink));
    return {};
}

} // namespace trihedra
