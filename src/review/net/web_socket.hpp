#pragma once

#include "review/net/stream.hpp"

#include <boost/beast/http/empty_body.hpp>
#include <boost/beast/http/message.hpp>

namespace trihedra::review {

using HttpRequest = boost::beast::http::request<boost::beast::http::empty_body>;

/// Answers a request for a WebSocket. The peer is held to a guest's limits, and
/// `admitted` is called when it has shown a link.
void accept_web_socket(const Stream& stream, const HttpRequest& request, std::function<void()> admitted,
                       std::function<void(const std::shared_ptr<Peer>&)> done);

void request_web_socket(const Stream& stream, const std::string& host, const std::string& path,
                        std::function<void(Dialled)> done);

} // namespace trihedra::review
