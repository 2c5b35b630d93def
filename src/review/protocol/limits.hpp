#pragma once

#include <chrono>
#include <cstddef>

// What a host takes from its guests. docs/protocol.md states these.
namespace trihedra::review {

/// Rises whenever a message changes in a way that an older peer would misread.
inline constexpr int protocol_version = 1;

inline constexpr std::size_t most_participants = 64;
/// Sockets that have not shown a link yet. A browser opens up to six; beyond this the oldest makes room.
inline constexpr std::size_t most_strangers = 128;
inline constexpr std::chrono::seconds time_to_greet(15);
/// A peer that answers no ping for this long is gone.
inline constexpr std::chrono::seconds longest_silence(30);

inline constexpr std::size_t longest_greeting = 4 << 10; ///< bytes
inline constexpr std::size_t longest_pose = 16 << 10;    ///< bytes; it is relayed to everyone
inline constexpr std::size_t longest_message = 1 << 20;  ///< bytes, from a guest
/// Bytes, from the host. The largest is an imported STEP file.
inline constexpr std::size_t longest_host_message = 600 << 20;

/// A guest that sends more is read more slowly. Poses come at 30 Hz, which leaves room for commands.
inline constexpr double messages_per_second = 120;
inline constexpr double bytes_per_second = 1 << 20;
inline constexpr double burst_seconds = 2;

/// Commands that a guest may have sent and not yet had acknowledged.
inline constexpr std::size_t command_window = 32;

inline constexpr std::size_t longest_name = 40;      ///< characters
inline constexpr std::size_t longest_comment = 2000; ///< characters
inline constexpr std::size_t most_threads = 1000;
inline constexpr std::size_t most_remarks = 100;        ///< in one thread
inline constexpr std::size_t most_markup_points = 2000; ///< in one thread

} // namespace trihedra::review
