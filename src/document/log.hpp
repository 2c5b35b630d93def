#pragma once

#include "document/commands.hpp"
#include "document/packed_rows.hpp"

namespace trihedra {

/// One thing that an author did to a document. Replaying a document's log gives the document, undo and all.
struct LogEntry {
    enum class Kind { perform, withdraw, undo, redo, post };

    Kind kind = Kind::perform;
    std::string author;
    std::optional<Command> command; ///< what is performed; for a withdrawal, a RemoveFeature
    bool joined = false;            ///< a command that is undone and redone together with the one before it
};

/// Entries in order, held as the rows that a document file has for them.
class Log {
public:
    void add(const LogEntry& entry);
    std::size_t size() const { return rows_.size(); }
    /// Of all its rows, as a file holds them.
    std::uintmax_t bytes() const { return bytes_; }

    /// Both go from the one numbered `first` to the last.
    std::vector<LogEntry> entries(std::size_t first = 0) const;
    std::vector<std::string> rows(std::size_t first = 0) const { return rows_.rows(first); }

private:
    PackedRows rows_;
    std::uintmax_t bytes_ = 0;
};

} // namespace trihedra
