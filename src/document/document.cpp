#include "document/document.hpp"

namespace trihedra {

void Document::perform(const std::string& author, Command command) {
    if (auto compensation = apply(std::move(command))) {
        histories_[author].undo.push_back(std::move(*compensation));
        histories_[author].redo.clear();
    }
}

void Document::withdraw(const std::string& author, FeatureId id) {
    apply(RemoveFeature{id});
    std::erase_if(histories_[author].undo, [id](const Command& command) {
        const auto* removal = std::get_if<RemoveFeature>(&command);
        return removal && removal->id == id;
    });
}

bool Document::undo(const std::string& author) {
    return replay(histories_[author].undo, histories_[author].redo);
}

bool Document::redo(const std::string& author) {
    return replay(histories_[author].redo, histories_[author].undo);
}

bool Document::can_undo(const std::string& author) const {
    const auto history = histories_.find(author);
    return history != histories_.end() && !history->second.undo.empty();
}

std::vector<Feature> Document::features() const {
    std::vector<Feature> features;
    features.reserve(records_.size());
    for (const auto& [id, record] : records_) {
        features.push_back(record.feature);
    }
    return features;
}

const FeatureRecord* Document::find(FeatureId id) const {
    const auto found = records_.find(id);
    return found == records_.end() ? nullptr : &found->second;
}

std::optional<Command> Document::apply(Command command) {
    std::optional<Command> compensation;
    if (auto* insertion = std::get_if<InsertFeature>(&command)) {
        const FeatureId id = insertion->record.feature.id;
        if (records_.try_emplace(id, std::move(insertion->record)).second) {
            compensation = RemoveFeature{id};
        }
    } else if (auto removed = records_.extract(std::get<RemoveFeature>(command).id)) {
        compensation = InsertFeature{std::move(removed.mapped())};
    }
    revision_ += compensation ? 1 : 0;
    return compensation;
}

bool Document::replay(std::vector<Command>& from, std::vector<Command>& to) {
    while (!from.empty()) {
        auto compensation = apply(std::move(from.back()));
        from.pop_back();
        if (compensation) {
            to.push_back(std::move(*compensation));
            return true;
        }
    }
    return false;
}

} // namespace trihedra
