#include "review/net/web_socket.hpp"
#include "review/protocol/limits.hpp"

#include <boost/asio/read_until.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/asio/write.hpp>
#include <boost/beast/http/empty_body.hpp>
#include <boost/beast/http/parser.hpp>
#include <boost/beast/websocket/rfc6455.hpp>
#include <fmt/format.h>

#include <deque>

namespace trihedra::review {
namespace {

namespace http = boost::beast::http;
using Acceptor = asio::basic_socket_acceptor<Tcp, Executor>;

/// Bytes. Other programs on localhost leave cookies of up to 4 KiB each, which a browser sends to every port.
constexpr std::size_t longest_header = 256 << 10;
constexpr std::size_t longest_other_fields = 16 << 10;
/// Accepting fails while the process is out of descriptors, and would fail again at once.
constexpr std::chrono::milliseconds pause_after_failure(100);

/// The page may load nothing from elsewhere and run no inline script, whatever a guest has typed into it.
constexpr std::string_view safety_headers =
    "Content-Security-Policy: default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; "
    "form-action 'none'; frame-ancestors 'none'\r\n"
    "X-Content-Type-Options: nosniff\r\nReferrer-Policy: no-referrer\r\nCache-Control: no-cache\r\n"
    "Connection: close\r\n";

std::string_view plain(boost::beast::string_view text) {
    return {text.data(), text.size()};
}

/// The header without its cookies, which a review never reads, and of which Beast can hold only 64 KiB.
std::string without_cookies(std::string_view header) {
    constexpr std::string_view name = "Cookie:";
    std::string kept;
    while (!header.empty()) {
        const std::string_view line = header.substr(0, std::min(header.find('\n'), header.size() - 1) + 1);
        if (!boost::beast::iequals({line.data(), std::min(line.size(), name.size())}, name.data())) {
            kept += line;
        }
        header.remove_prefix(line.size());
    }
    return kept;
}

/// A socket from when it is accepted until it has had its page or has shown a link.
class Stranger : public std::enable_shared_from_this<Stranger> {
public:
    Stranger(const Stream& stream, std::shared_ptr<const Site> site)
        : stream_(stream), site_(std::move(site)), deadline_(stream.get_executor()) {}

    void start() {
        wait_for(time_to_greet);
        stream_.handshake(true, [self = shared_from_this()](ErrorCode error) { error ? self->evict() : self->read(); });
    }

    void evict() {
        stream_.close();
        deadline_.cancel();
    }

private:
    /// The wait is also what keeps this object alive.
    void wait_for(std::chrono::seconds time) {
        deadline_.expires_after(time);
        deadline_.async_wait([self = shared_from_this()](ErrorCode error) {
            if (!error) {
                self->stream_.close();
            }
        });
    }

    void read() {
        asio::async_read_until(stream_, asio::dynamic_buffer(request_, longest_header), "\r\n\r\n",
                               [self = shared_from_this()](ErrorCode error, std::size_t size) {
                                   error ? self->evict() : self->route(without_cookies({self->request_.data(), size}));
                               });
    }

    void route(std::string_view header) {
        http::request_parser<http::empty_body> parser;
        parser.header_limit(longest_other_fields);
        ErrorCode error;
        parser.put(asio::buffer(header.data(), header.size()), error);
        const auto& request = parser.get();
        if (error || !parser.is_header_done()) {
            return refuse("400 Bad Request");
        }
        if (request.method() != http::verb::get) {
            return refuse("405 Method Not Allowed");
        }
        const std::string_view path = plain(request.target()).substr(0, request.target().find('?'));
        const std::string_view name = path.substr(path.rfind('/') + 1);
        if (name != socket_name || !boost::beast::websocket::is_upgrade(request)) {
            const std::optional<WebFile> page = site_->page(name);
            return page ? answer("200 OK", *page) : refuse("404 Not Found");
        }
        // Only browsers send an origin, and only they can be made to connect by someone else's page.
        if (request.count(http::field::origin) > 0 &&
            !site_->allows_origin(plain(request[http::field::origin]), plain(request[http::field::host]))) {
            return refuse("403 Forbidden");
        }
        const auto admitted = [weak = weak_from_this()] {
            if (const auto self = weak.lock()) {
                self->deadline_.cancel();
            }
        };
        accept_web_socket(stream_, request, admitted, site_->accept);
    }

    void refuse(std::string_view status) { answer(status, {"text/plain", status}); }

    /// The body outlives the write: it is a literal, or part of the program.
    void answer(std::string_view status, const WebFile& page) {
        wait_for(4 * time_to_greet); // the viewer's script on a slow line
        response_ = fmt::format("HTTP/1.1 {}\r\nContent-Type: {}\r\nContent-Length: {}\r\n{}\r\n", status, page.type,
                                page.body.size(), safety_headers);
        const std::array<asio::const_buffer, 2> buffers{asio::buffer(response_),
                                                        asio::buffer(page.body.data(), page.body.size())};
        asio::async_write(stream_, buffers, [self = shared_from_this()](ErrorCode, std::size_t) { self->evict(); });
    }

    Stream stream_;
    std::shared_ptr<const Site> site_;
    asio::steady_timer deadline_;
    std::string request_, response_;
};

class Listener : public std::enable_shared_from_this<Listener> {
public:
    Listener(Acceptor acceptor, std::shared_ptr<asio::ssl::context> tls, Site site)
        : acceptor_(std::move(acceptor)), pause_(acceptor_.get_executor()), tls_(std::move(tls)),
          site_(std::make_shared<const Site>(std::move(site))) {}

    void accept() {
        acceptor_.async_accept([self = shared_from_this()](ErrorCode error, Socket socket) {
            if (error) {
                self->pause_.expires_after(pause_after_failure);
                self->pause_.async_wait([self](ErrorCode) { self->accept(); });
            } else {
                self->receive(std::move(socket));
                self->accept();
            }
        });
    }

private:
    void receive(Socket socket) {
        std::erase_if(strangers_, [](const std::weak_ptr<Stranger>& stranger) { return stranger.expired(); });
        if (strangers_.size() >= most_strangers) {
            strangers_.front().lock()->evict();
            strangers_.pop_front();
        }
        const auto stranger = std::make_shared<Stranger>(Stream(std::move(socket), tls_), site_);
        strangers_.push_back(stranger);
        stranger->start();
    }

    Acceptor acceptor_;
    asio::steady_timer pause_;
    std::shared_ptr<asio::ssl::context> tls_;
    std::shared_ptr<const Site> site_;
    std::deque<std::weak_ptr<Stranger>> strangers_; ///< oldest first
};

} // namespace

Result<std::uint16_t> Reactor::listen(const Address& address, const std::optional<Certificate>& certificate,
                                      Site site) {
    const auto tls = certificate ? server_context(*certificate) : std::shared_ptr<asio::ssl::context>();
    if (!tls) {
        return fail(tls.error());
    }
    try {
        const Tcp::endpoint endpoint = *Tcp::resolver(state_->io)
                                            .resolve(address.host == "localhost" ? "127.0.0.1" : address.host,
                                                     std::to_string(address.port), Tcp::resolver::passive)
                                            .begin();
        if (!certificate && !endpoint.address().is_loopback()) {
            return fail(address.text(), "beyond this computer a review is served only with TLS");
        }
        Acceptor acceptor(state_->io, endpoint);
        fcntl(acceptor.native_handle(), F_SETFD, FD_CLOEXEC);
        const std::uint16_t port = acceptor.local_endpoint().port();
        post([listener = std::make_shared<Listener>(std::move(acceptor), *tls, std::move(site))] {
            listener->accept();
        });
        return port;
    } catch (const boost::system::system_error& error) {
        return fail(address.text(), "cannot listen there: " + error.code().message(),
                    "give another address with --listen");
    }
}

} // namespace trihedra::review
