#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace trihedra::review {

/// The bytes are shared by all the peers that they go to.
struct Message {
    std::shared_ptr<const std::string> bytes;
    bool binary = false;
};

inline Message text_message(std::string text) {
    return {std::make_shared<const std::string>(std::move(text))};
}

/// Any of these may be empty. None is called from within a call on the peer.
struct PeerEvents {
    std::function<void(std::string_view bytes, bool binary)> received;
    std::function<void()> drained; ///< all that was sent has gone to the system
    std::function<void(const std::string& reason)> closed;
};

/// The other end of a WebSocket. Only its reactor's thread may call it.
class Peer {
public:
    virtual ~Peer() = default;

    /// Starts reading.
    virtual void start(PeerEvents events) = 0;

    /// The queue has no limit: whoever cannot trust the peer to read waits until it is drained.
    virtual void send(Message message) = 0;
    virtual bool is_drained() const = 0;

    /// Lifts the limits on a peer that has not shown a link yet.
    virtual void admit() = 0;

    /// Reads no more, sends what is queued and closes. No event follows either of these.
    virtual void close() = 0;
    virtual void drop() = 0;
};

} // namespace trihedra::review
