#pragma once

#include "editor/editor.hpp"

namespace trihedra::review {

/// Refuses a step that would silently spoil another person's work, or that their work has made meaningless. A
/// person's window and headset do not conflict with each other. It is for the editor's thread, and one document.
class ConflictChecker {
public:
    /// For the reasons that it gives. The host's own user is the person "".
    void introduce(const std::string& person, const std::string& name) { names_[person] = name; }

    /// As Editor::apply. `seen` is the length of the log when the step's author decided on it.
    Result<> apply(Editor& editor, const RecordedStep& step, std::size_t seen);

private:
    /// Of one feature or one named parameter.
    struct Record {
        std::vector<std::string> authors;              ///< of the changes that still stand, oldest first
        std::map<std::string, std::size_t> changed_at; ///< by person: the log's length after their last
    };

    void follow(const Log& log);
    void note(const std::string& target, const LogEntry& entry);
    std::vector<std::string> undo_or_redo(const std::string& author, bool undo);

    Result<> check_open_feature(const StrokeSession& session, const std::string& person);
    Result<> check_undo(const std::string& author, bool undo);
    Result<> check_compensation(const Command& next, const std::string& person, bool undo);
    Result<> check_unchanged(const std::string& target, const std::string& person, std::size_t since);
    std::string name_of(const std::string& person) const;

    Document shadow_; ///< the editor's document without its notes, on which an undo can be tried
    std::size_t followed_ = 0;
    std::map<std::string, Record> records_;
    /// By author: the log's length after the last time that someone else changed or built on a feature of theirs.
    std::map<std::string, std::size_t> contested_at_;
    std::map<std::string, std::string> names_;
};

} // namespace trihedra::review
