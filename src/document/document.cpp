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

void Document::post(const std::string& author, SetNote note) {
    record({LogEntry::Kind::post, author, std::move(note)});
}

void Document::withdraw(const std::string& author, FeatureId id) {
    record({LogEntry::Kind::withdraw, author, RemoveFeature{id}});
}

bool Document::undo(const std::string& author) {
    return can_undo(author) && record({LogEntry::Kind::undo, author});
}

bool Document::redo(const std::string& author) {
    return can_redo(author) && record({LogEntry::Kind::redo, author});
}

bool Document::can_undo(const std::string& author) const {
    return histories_.contains(author) && !histories_.at(author).undo.empty();
}

bool Document::can_redo(const std::string& author) const {
    return histories_.contains(author) && !histories_.at(author).redo.empty();
}

const Command* Document::next_compensation(const std::string& author, bool undo) const {
    if (undo) {
        return can_undo(author) ? &histories_.at(author).undo.back() : nullptr;
    }
    return can_redo(author) ? &histories_.at(author).redo.back() : nullptr;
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
        std::erase_if(history.undo, [id = std::get<RemoveFeature>(*logged.command).id](const Command& command) {
            const auto* removal = std::get_if<RemoveFeature>(&command);
            return removal && removal->id == id;
        });
    } else if (compensation && logged.kind == LogEntry::Kind::perform) {
        history.undo.push_back(std::move(*compensation));
        history.redo.clear();
    }
    return true;
}

bool Document::compensate(std::vector<Command>& from, std::vector<Command>& to) {
    while (!from.empty()) {
        auto compensation = design_.apply(std::move(from.back()));
        from.pop_back();
        if (compensation) {
            to.push_back(std::move(*compensation));
            return true;
        }
    }
    return false;
}

} // namespace trihedra
