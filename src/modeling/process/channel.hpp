#pragma once

#include <chrono>
#include <optional>
#include <string>

namespace trihedra {

/// What the app and its child processes say to each other.
enum class MessageKind : char {
    build,
    cancel,
    to_step,
    to_meshes,
    started_feature,
    built,
    cancelled,
    exported,
    export_failure,
    analyse,
    findings,
};

struct Message {
    MessageKind kind;
    std::string body;
};

/// Whole messages over a socket, which it owns.
class Channel {
public:
    /// Where a kernel process finds its end.
    static constexpr int inherited_socket = 3;

    explicit Channel(int socket) : socket_(socket) {}
    ~Channel();
    Channel(const Channel&) = delete;
    Channel& operator=(const Channel&) = delete;

    /// These give up once the other end has gone, or has stalled for `patience`.
    bool send(const Message& message) const;
    std::optional<Message> receive() const;
    void set_patience(std::chrono::milliseconds patience) const;

    /// Whether `receive` has something to report, be it the other end's death.
    bool wait(std::chrono::milliseconds longest) const;

private:
    int socket_;
};

} // namespace trihedra
