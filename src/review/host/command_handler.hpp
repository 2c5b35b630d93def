#pragma once

#include "review/comments/comments.hpp"
#include "review/host/conflict_checker.hpp"

#include <nlohmann/json.hpp>

// Carries out guests' commands, on the editor's thread. None of them can name a file.
namespace trihedra::review {

struct GuestCommand {
    Speaker speaker;
    std::string session; ///< within which commands are numbered
    std::size_t seq = 0;
    std::size_t seen = 0; ///< the revision that its sender was looking at
    nlohmann::json body;
};

/// Applies a command unless it has been already, and returns how it went the first time. Its receipt is a note, which
/// reaches the disk in the same transaction as the change, so this holds across a crash too.
Result<> apply_once(Editor& editor, ConflictChecker& checker, const GuestCommand& command);

/// Closes a person's open features as a pause does, since their own timer can no longer.
void pause_for(Editor& editor, ConflictChecker& checker, const std::string& person);

/// The id by which a document's links know it. One that has none is given one.
std::string review_id(Document& document);

} // namespace trihedra::review
