#include "review/host/conflict_checker.hpp"

#include "base/overloaded.hpp"
#include "review/protocol/room.hpp"

#include <fmt/format.h>

namespace trihedra::review {
namespace {

/// Named parameters are marked, since one may be called "f1".
std::string parameter_target(const std::string& name) {
    return "the parameter " + name;
}

/// Empty for a note.
std::string target_of(const Command& command) {
    return std::visit(Overloaded{[](const InsertFeature& insertion) { return insertion.record.feature.id.text(); },
                                 [](const RemoveFeature& removal) { return removal.id.text(); },
                                 [](const ChangeFeature& change) { return change.feature.id.text(); },
                                 [](const SetParameter& setting) { return parameter_target(setting.name); },
                                 [](const SetNote&) { return std::string(); }},
                      command);
}

std::string target_of(const ActionCall& call, Action action, const Design& design) {
    const auto text = [&](const char* name) {
        const auto found = call.arguments.find(name);
        std::string given = found == call.arguments.end() ? "" : std::get<std::string>(found->second);
        std::erase(given, ' ');
        return given;
    };
    if (action == Action::set) {
        const std::string name = text("name");
        return name.find('.') == std::string::npos ? parameter_target(name) : name.substr(0, name.find('.'));
    }
    const std::string named = text("feature");
    return named.empty() && !design.records().empty() ? design.records().rbegin()->first.text() : named;
}

/// Everything that can be in conflict, by its target.
using Values = std::map<std::string, std::pair<Feature, Expressions>>;

Values values_in(const Design& design) {
    Values values;
    for (const auto& [id, record] : design.records()) {
        values[id.text()] = {record.feature, record.expressions};
    }
    for (const auto& parameter : design.parameters()) {
        values[parameter_target(parameter.first)].second.insert(parameter);
    }
    return values;
}

bool changes_a_feature(Action action) {
    // These only keep notes about it.
    constexpr std::array specifications{Action::tolerance, Action::datum_letter, Action::finish, Action::stock};
    return (info(action).group == ActionGroup::change && std::ranges::count(specifications, action) == 0) ||
           info(action).group == ActionGroup::gesture;
}

bool closes_open_feature(Action action) {
    return info(action).group == ActionGroup::change || info(action).group == ActionGroup::solid ||
           info(action).group == ActionGroup::operation || info(action).group == ActionGroup::gesture ||
           action == Action::confirm || action == Action::pause || action == Action::pull || action == Action::datum ||
           action == Action::note;
}

} // namespace

Result<> ConflictChecker::apply(Editor& editor, const RecordedStep& step, std::size_t seen) {
    follow(editor.model().document.log());
    const auto* call = std::get_if<ActionCall>(&step.input);
    const Result<Action> action = call ? check_call(*call) : Action::line;
    if (!action) {
        return editor.apply(step);
    }
    const std::string person = person_of(step.author);
    StrokeSession& session = editor.session(step.author);
    Result<> allowed = check_open_feature(session, person);

    // A later stroke can reopen a closed feature, but must not once someone else relies on it. And an open feature
    // whose face has gone is read afresh before its author draws on.
    const bool draws = info(*action).group == ActionGroup::curve;
    const bool contested = contested_at_[step.author] > session.checked_revision;
    if (contested && !session.open_reading()) {
        session.checked_revision = followed_;
        editor.apply({step.author, ActionCall{std::string(info(Action::confirm).id), {{"final", true}}}});
    } else if (draws && (contested || !allowed)) {
        session.checked_revision = followed_;
        editor.read_again(step.author);
    }

    if (!closes_open_feature(*action)) {
        allowed = {};
    }
    if (allowed && changes_a_feature(*action)) {
        allowed = check_unchanged(target_of(*call, *action, shadow_.design()), person, seen);
    }
    if ((*action == Action::undo && !session.undoes_ink()) || (*action == Action::redo && !session.redoes_ink())) {
        allowed = check_undo(step.author, *action == Action::undo);
    }
    return allowed ? editor.apply(step) : allowed;
}

void ConflictChecker::follow(const Log& log) {
    for (const LogEntry& entry : log.entries(followed_)) {
        ++followed_;
        if (entry.kind == LogEntry::Kind::undo || entry.kind == LogEntry::Kind::redo) {
            for (const std::string& target : undo_or_redo(entry.author, entry.kind == LogEntry::Kind::undo)) {
                note(target, entry);
            }
        } else if (entry.kind != LogEntry::Kind::post) {
            shadow_.record(entry);
            note(target_of(*entry.command), entry);
        }
    }
}

void ConflictChecker::note(const std::string& target, const LogEntry& entry) {
    const std::string person = person_of(entry.author);
    const auto contest = [&](const Record& record) {
        if (!record.authors.empty() && person_of(record.authors.front()) != person) {
            contested_at_[record.authors.front()] = followed_;
        }
    };
    if (const auto* insertion = entry.command ? std::get_if<InsertFeature>(&*entry.command) : nullptr) {
        contest(records_[parent_of(insertion->record.feature).value_or(FeatureId()).text()]);
    }
    Record& record = records_[target];
    contest(record);
    record.changed_at[person] = followed_;
    if (entry.kind == LogEntry::Kind::perform || entry.kind == LogEntry::Kind::redo) {
        record.authors.push_back(entry.author);
    } else if (const auto own = std::find(record.authors.rbegin(), record.authors.rend(), entry.author);
               own != record.authors.rend()) {
        record.authors.erase(std::next(own).base());
    }
}

/// Does it to the shadow, and returns what that changed.
std::vector<std::string> ConflictChecker::undo_or_redo(const std::string& author, bool undo) {
    Values before = values_in(shadow_.design());
    shadow_.record({undo ? LogEntry::Kind::undo : LogEntry::Kind::redo, author});
    std::vector<std::string> changed;
    for (const auto& [target, value] : values_in(shadow_.design())) {
        if (const auto old = before.extract(target); !old || old.mapped() != value) {
            changed.push_back(target);
        }
    }
    std::ranges::transform(before, std::back_inserter(changed), [](const auto& gone) { return gone.first; });
    return changed;
}

Result<> ConflictChecker::check_open_feature(const StrokeSession& session, const std::string& person) {
    const Reading* reading = session.open_reading();
    const std::optional<FeatureId> parent = reading && reading->feature ? parent_of(*reading->feature) : std::nullopt;
    const FeatureRecord* record = parent ? shadow_.find(*parent) : nullptr;
    if (!parent || (record && !record->feature.suppressed)) {
        return {};
    }
    const auto& changes = records_[parent->text()].changed_at;
    const auto last = std::ranges::max_element(changes, {}, [](const auto& change) { return change.second; });
    if (last == changes.end() || last->first == person) {
        return {};
    }
    return fail("", fmt::format("{} took away {}, which your feature stands on", name_of(last->first), parent->text()),
                "your ink is kept: confirm it once that is back, or discard it");
}

Result<> ConflictChecker::check_undo(const std::string& author, bool undo) {
    for (const Command* next : shadow_.next_compensations(author, undo)) {
        if (Result<> allowed = check_compensation(*next, person_of(author), undo); !allowed) {
            return allowed;
        }
    }
    return {};
}

Result<> ConflictChecker::check_compensation(const Command& next, const std::string& person, bool undo) {
    const std::string target = target_of(next);
    if (target.empty()) {
        return {};
    }
    Record& record = records_[target];
    if (!undo) {
        return check_unchanged(target, person, record.changed_at[person]);
    }
    if (!record.authors.empty() && person_of(record.authors.back()) != person) {
        return fail("", fmt::format("{} has changed {} since", name_of(person_of(record.authors.back())), target),
                    "undoing your step would undo theirs");
    }
    const auto* removal = std::get_if<RemoveFeature>(&next);
    for (const auto& [id, other] : shadow_.design().records()) {
        const std::vector<std::string>& makers = records_[id.text()].authors;
        if (removal && parent_of(other.feature) == removal->id && !makers.empty() &&
            person_of(makers.front()) != person) {
            return fail("", fmt::format("{} has put {} on {}", name_of(person_of(makers.front())), id.text(), target),
                        "delete it instead, if you mean to");
        }
    }
    return {};
}

Result<> ConflictChecker::check_unchanged(const std::string& target, const std::string& person, std::size_t since) {
    const auto record = records_.find(target);
    for (const auto& [other, revision] : record == records_.end() ? Record().changed_at : record->second.changed_at) {
        if (other != person && revision > since) {
            return fail("", fmt::format("{} changed {} just before you", name_of(other), target),
                        "look at it, and change it again if you still want to");
        }
    }
    return {};
}

std::string ConflictChecker::name_of(const std::string& person) const {
    const auto found = names_.find(person);
    return found == names_.end() ? "someone else" : found->second;
}

} // namespace trihedra::review
