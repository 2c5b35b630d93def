#pragma once

#include "base/result.hpp"
#include "review/net/certificate.hpp"
#include "review/net/peer.hpp"
#include "review/protocol/link.hpp"

#include <chrono>
#include <cstdint>
#include <optional>

namespace trihedra::review {

struct WebFile {
    std::string_view type, body;
};

/// What one port serves. The functions are called on the reactor's thread.
struct Site {
    /// By the last segment of the path, so that a proxy may put anything before it.
    std::function<std::optional<WebFile>(std::string_view name)> page;
    /// Whether a page from `origin` may open a WebSocket, which it has asked of `host`.
    std::function<bool(std::string_view origin, std::string_view host)> allows_origin;
    std::function<void(const std::shared_ptr<Peer>&)> accept;
};

struct DialFailure {
    Failure failure;
    bool lasting = false; ///< trying again would not help
};
using Dialled = tl::expected<std::shared_ptr<Peer>, DialFailure>;

/// A thread that does all the work of some sockets. Boost.Beast stays behind this.
class Reactor {
public:
    Reactor();
    ~Reactor();
    Reactor(const Reactor&) = delete;
    Reactor& operator=(const Reactor&) = delete;

    /// Once this returns, nothing more is called. An owner stops its reactor first and destroys it last, after the
    /// peers.
    void stop();

    // Any thread may call these.

    void post(std::function<void()> job);
    void after(std::chrono::milliseconds delay, std::function<void()> job);

    /// Serves HTTP and WebSocket on one port, and returns which. Port 0 asks for any that is free.
    Result<std::uint16_t> listen(const Address& address, const std::optional<Certificate>& certificate, Site site);

    /// Opens the link's WebSocket. Its certificate must match the link's pin, or with none, be one that the system
    /// trusts.
    void dial(const Link& link, std::function<void(Dialled)> done);

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace trihedra::review
