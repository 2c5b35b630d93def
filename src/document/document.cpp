#include "document/document.hpp"

namespace trihedra {

Document::Document(std::span<const LogEntry> log) {
    for (const LogEntry& entry : log) {
        record(entry);
    }
}

void Document::perform(const std::string& author, Command command) {
    record({LogEntry::Kind::perform, author, std::move(command)});
}

void Document::perform(const std::string& author, std::span<const Command> commands) {
    for (const Command& command : commands) {
        record({LogEntry::Kind::perform, author, command, &command != commands.data()});
    }
}

void Document::post(const std::string& author, SetNote note) {
    record({LogEntry::Kind::post, author, std::move(note)});
}

void Document::withdraw(const std::string& author, FeatureId id) {
    record({LogEntry::Kind::withdraw, author, RemoveFeature{id}});
}

bool Document::undo(const std::string& author) {
    return step_through(author, true);
}

bool Document::redo(const std::string& author) {
    return step_through(author, false);
}

bool Document::can_undo(const std::string& author) const {
    return histories_.contains(author) && !histories_.at(author).undo.empty();
}

bool Document::can_redo(const std::string& author) const {
    return histories_.contains(author) && !histories_.at(author).redo.empty();
}

std::vector<const Command*> Document::next_compensations(const std::string& author, bool undo) const {
    std::vector<const Command*> commands;
    if (!histories_.contains(author)) {
        return commands;
    }
    const std::vector<Compensation>& stack = undo ? histories_.at(author).undo : histories_.at(author).redo;
    // The first command of a step is the last to be undone, and the first to be redone.
    for (auto next = stack.rbegin(); next != stack.rend(); ++next) {
        if (!commands.empty() && !(undo ? std::prev(next) : next)->joined) {
            break;
        }
        commands.push_back(&next->command);
    }
    return commands;
}

bool Document::step_through(const std::string& author, bool undo) {
    const std::size_t count = next_compensations(author, undo).size();
    const std::vector<Compensation>& stack = undo ? histories_[author].undo : histories_[author].redo;
    bool changed = false;
    for (const std::size_t left = stack.size() - count; stack.size() > left;) {
        changed = record({undo ? LogEntry::Kind::undo : LogEntry::Kind::redo, author}) || changed;
    }
    return changed;
}

/// Stored logs are replayed through this, so what an entry does may never change.
bool Document::record(LogEntry logged) {
    log_.add(logged);
    History& history = histories_[logged.author];
    if (logged.kind == LogEntry::Kind::undo) {
        return compensate(history.undo, history.redo);
    }
    if (logged.kind == LogEntry::Kind::redo) {
        return compensate(history.redo, history.undo);
    }
    if (const auto* insertion = std::get_if<InsertFeature>(&*logged.command)) {
        last_id_ = std::max(last_id_, insertion->record.feature.id.number);
    }
    std::optional<Command> compensation = design_.apply(*logged.command);
    if (logged.kind == LogEntry::Kind::withdraw) {
        std::erase_if(history.undo, [id = std::get<RemoveFeature>(*logged.command).id](const Compensation& step) {
            const auto* removal = std::get_if<RemoveFeature>(&step.command);
            return removal && removal->id == id;
        });
    } else if (compensation && logged.kind == LogEntry::Kind::perform) {
        history.undo.push_back({std::move(*compensation), logged.joined});
        history.redo.clear();
    }
    return true;
}

bool Document::compensate(std::vector<Compensation>& from, std::vector<Compensation>& to) {
    while (!from.empty()) {
        auto compensation = design_.apply(std::move(from.back().command));
        const bool joined = from.back().joined;
        from.pop_back();
        if (compensation) {
            to.push_back({std::move(*compensation), joined});
            return true;
        }
    }
    return false;
}

} // namespace trihedra
