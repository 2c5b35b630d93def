#include "editor/editor.hpp"
#include "editor/presentation/describe.hpp"

namespace trihedra {
namespace {

bool is_available(const ActionInfo& action, const StrokeSession& session, bool has_part) {
    const std::vector<Reading>& readings = session.readings();
    const bool has_feature = !readings.empty() && readings[session.chosen()].feature;
    switch (action.action) {
    case Action::confirm:
    case Action::pause:
        return has_feature && session.open_reading() != nullptr;
    case Action::next_reading:
    case Action::previous_reading:
        return readings.size() > 1;
    case Action::add:
    case Action::cut:
    case Action::intersect:
        return has_feature && has_part;
    case Action::pull:
    case Action::revolve:
        return session.open_reading() &&
               std::ranges::any_of(readings, [](const Reading& reading) { return reading.waiting.has_value(); });
    case Action::undo:
        return session.can_undo();
    case Action::redo:
        return session.can_redo();
    case Action::erase:
    case Action::discard:
    case Action::refit:
        return !session.ink().empty();
    default:
        return (action.group != ActionGroup::change && action.group != ActionGroup::operation) ||
               action.action == Action::set || has_part;
    }
}

} // namespace

Status Editor::status(const StrokeSession& own) const {
    const auto part = model_.last_good_part();
    Status status{.part_bounds = part->bounds, .volume = part->volume, .busy = model_.rebuilding()};
    const auto solved = model_.solved_features();
    if (const std::size_t length = model_.document.log().size();
        summaries_.log_length != length || summaries_.solved != solved) {
        summaries_ = {length, solved};
        for (const Feature& feature : *solved) {
            summaries_.features.emplace_back(summarise(feature)).values =
                values_of(feature, model_.document.find(feature.id)->expressions);
        }
    }
    status.features = summaries_.features;
    for (const BuiltFeature& built : part->features) {
        const auto summary = built.failure && !status.busy
                                 ? std::ranges::find(status.features, built.id, &FeatureSummary::id)
                                 : status.features.end();
        if (summary != status.features.end()) {
            summary->failure = Failure{"", built.failure->cause, built.failure->remedy}.message();
        }
    }
    for (const auto& [name, expression] : model_.document.design().parameters()) {
        status.parameters.push_back({name, expression});
    }
    for (const Reading& reading : own.readings()) {
        status.readings.push_back(summarise(reading));
    }
    const bool has_part = !status.features.empty();
    status.reading = own.chosen();
    status.feature_open = own.open_reading() != nullptr;
    status.hint = hint_for(own.open_reading(), own.fresh_ink(), has_part);
    status.why = own.readings().empty() ? status.hint + "." : explain(own.readings(), own.chosen());
    status.snapping = own.snapping();
    status.warnings = warnings(true);
    for (const ActionInfo& action : all_actions()) {
        if (is_available(action, own, has_part)) {
            status.available.insert(action.action);
        }
    }
    return status;
}

} // namespace trihedra
