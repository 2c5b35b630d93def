#pragma once

#include "part/built_part.hpp"
#include "review/protocol/messages.hpp"

// The built part as one binary message, which the app and the browser both read.
namespace trihedra::review {

/// `step` marks a part of the history.
Message part_message(const BuiltPart& part, std::optional<std::size_t> step = {});

/// Throws a std::exception on a message that no host would send.
BuiltPart read_part(const Received& message);

} // namespace trihedra::review
