#pragma once

#include "document/design.hpp"
#include "document/log.hpp"

namespace trihedra {

inline constexpr std::size_t max_features = 10'000;
/// Of a file. A greater one is neither opened nor written.
inline constexpr std::uintmax_t max_document_bytes = 2ULL << 30;

/// A design, how it came about, and what each author can undo.
class Document {
public:
    Document() = default;
    explicit Document(std::span<const LogEntry> log);

    FeatureId next_id() const { return {last_id_ + 1}; }
    FeatureId take_id() { return {++last_id_}; }

    /// Applies a command as the author's own new step, which ends their chance to redo.
    void perform(const std::string& author, Command command);
    /// Applies several as one step.
    void perform(const std::string& author, std::span<const Command> commands);

    /// Stores a note outside anyone's undo: taking back a feature should not take back a remark on it.
    void post(const std::string& author, SetNote note);

    /// Takes a feature out as if the author had never inserted it, since it is to be read again.
    void withdraw(const std::string& author, FeatureId id);

    /// Each applies the command that compensates for the author's last, whatever others have done since.
    bool undo(const std::string& author);
    bool redo(const std::string& author);
    bool can_undo(const std::string& author) const;
    bool can_redo(const std::string& author) const;

    /// What the author's next undo, or else redo, would apply.
    std::vector<const Command*> next_compensations(const std::string& author, bool undo) const;
    /// Applies one entry of a log. An undo or a redo of several commands has an entry for each.
    bool record(LogEntry logged);

    const Design& design() const { return design_; }
    std::vector<Feature> features() const { return design_.features(); }
    const FeatureRecord* find(FeatureId id) const { return design_.find(id); }

    /// It only grows, so its length also tells whether anything has changed.
    const Log& log() const { return log_; }

private:
    struct Compensation {
        Command command;
        bool joined = false;
    };

    struct History {
        std::vector<Compensation> undo, redo;
    };

    bool step_through(const std::string& author, bool undo);
    bool compensate(std::vector<Compensation>& from, std::vector<Compensation>& to);

    Design design_;
    std::map<std::string, History> histories_;
    Log log_;
    int last_id_ = 0;
};

} // namespace trihedra
