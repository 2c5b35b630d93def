#pragma once

#include "review/host/access.hpp"
#include "review/net/reactor.hpp"

// Where a review is served, and under which address guests find it.
namespace trihedra::review {

struct HostOptions {
    std::string listen;     ///< HOST:PORT; loopback if empty. With no port, the one that the document last had
    std::string public_url; ///< of a reverse proxy, or of this computer by the name in its certificate
    std::filesystem::path certificate, key;
    bool tls = false; ///< on loopback too
};

struct Served {
    Link own;           ///< by which this computer reaches the host, with no key
    bool moved = false; ///< its old port was taken, so earlier links no longer lead here
};

/// Listens as the options say, serves the viewer, and passes each WebSocket to `accept`. It notes in `access` the
/// port, the address for links and any certificate that it had to generate.
Result<Served> open_site(Reactor& reactor, const HostOptions& options, Access& access,
                         std::function<void(const std::shared_ptr<Peer>&)> accept);

inline constexpr std::string_view moved_advice = "The last port was taken, so earlier links no longer lead here.";

/// What someone who is about to pass on a link should know; may be empty.
std::string advice_on(const Access& access);

} // namespace trihedra::review
