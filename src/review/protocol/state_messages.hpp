#pragma once

#include "editor/presentation/snapshot.hpp"
#include "review/protocol/messages.hpp"

// The parts of a snapshot that change with every stroke. The readers throw a std::exception on what no host would send.
namespace trihedra::review {

/// What is the same for everyone. It says nothing of the host's files but the document's title.
Json state_json(const Snapshot& snapshot);

/// What only one author is shown: their readings, their hint and their loose strokes.
Json seat_json(const Snapshot& snapshot, const std::string& author);

/// Into a snapshot that has its part.
void read_state(const Json& state, Snapshot& snapshot);

/// Into a snapshot that has its state.
void read_seat(const Json& seat, const std::string& author, Snapshot& snapshot);

} // namespace trihedra::review
