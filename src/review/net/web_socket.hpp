#pragma once

#include "review/net/stream.hpp"

namespace trihedra::review {

/// Answers the request for a WebSocket whose header is `request`. The peer is held to a guest's limits, and
/// `admitted` is called when it has shown a link.
void accept_web_socket(const Stream& stream, std::string_view request, std::function<void()> admitted,
                       std::function<void(const std::shared_ptr<Peer>&)> done);

void request_web_socket(const Stream& stream, const std::string& host, const std::string& path,
                        std::function<void(Dialled)> done);

} // namespace trihedra::review
