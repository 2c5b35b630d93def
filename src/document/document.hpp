#pragma once

#include "document/design.hpp"
#include "document/log.hpp"

namespace trihedra {

inline constexpr std::size_t max_features = 10'000;

/// A design, how it came about, and what each author can undo.
class Document {
public:
    Document() = default;
    explicit Document(std::span<const LogEntry> log);

    FeatureId next_id() const { return {last_id_ + 1}; }
    FeatureId take_id() { return {++last_id_}; }

    /// Applies a command as the author's own new step, which ends their chance to redo.
    void perform(const std::string& author, Command command);

    /// Stores a note outside anyone's undo: taking back a feature should not take back a remark on it.
    void post(const std::string& author, SetNote note);

    /// Takes a feature out as if the author had never inserted it, since it is to be read again.
    void withdraw(const std::string& author, FeatureId id);

    /// Each applies the command that compensates for the author's last, whatever others have done since.
    bool undo(const std::string& author);
    bool redo(const std::string& author);
    bool can_undo(const std::string& author) const;
    bool can_redo(const std::string& author) const;

    /// What the author's next undo, or else redo, would apply; null if there is nothing.
    const Command* next_compensation(const std::string& author, bool undo) const;

    const Design& design() const { return design_; }
    std::vector<Feature> features() const { return design_.features(); }
    const FeatureRecord* find(FeatureId id) const { return design_.find(id); }

    /// It only grows, so its length also tells whether anything has changed.
    const Log& log() const { return log_; }

private:
    struct History {
        std::vector<Command> undo, redo;
    };

    bool record(LogEntry logged);
    bool compensate(std::vector<Command>& from, std::vector<Command>& to);

    Design design_;
    std::map<std::string, History> histories_;
    Log log_;
    int last_id_ = 0;
};

} // namespace trihedra
