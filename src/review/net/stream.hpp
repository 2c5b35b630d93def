#pragma once

#include "review/net/reactor.hpp"

#include <utility> // Asio 1.74 uses it without including it

#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/post.hpp>
#include <boost/beast/core/role.hpp>

#include <thread>

namespace boost::asio::ssl {
class context;
}
struct ssl_st;

// What the sources of this folder share. No other folder includes this.
namespace trihedra::review {

namespace asio = boost::asio;
using Tcp = asio::ip::tcp;
using ErrorCode = boost::system::error_code;
using Executor = asio::io_context::executor_type;
using Socket = asio::basic_stream_socket<Tcp, Executor>;

struct Reactor::State {
    asio::io_context io{1};
    std::thread thread;
};

/// A TCP stream, with or without TLS. It is one type and its handlers are erased, so that Beast is compiled only once
/// for both, and TLS only once for all of Beast's operations.
class Stream {
public:
    using executor_type = Executor;

    /// With no context, it is plain.
    Stream(Socket socket, std::shared_ptr<asio::ssl::context> tls);

    executor_type get_executor() const noexcept { return executor_; }
    Socket& socket() const;

    /// Null if it is plain.
    ssl_st* tls() const;

    /// For a plain stream there is nothing to do, and it succeeds.
    void handshake(bool as_server, std::function<void(ErrorCode)> done) const;
    void close() const;

    template <typename Buffers, typename Handler>
    void async_read_some(const Buffers& buffers, Handler&& handler) {
        read(gather<asio::mutable_buffer>(buffers).front(), erase(std::forward<Handler>(handler)));
    }

    template <typename Buffers, typename Handler>
    void async_write_some(const Buffers& buffers, Handler&& handler) {
        write(gather<asio::const_buffer>(buffers), erase(std::forward<Handler>(handler)));
    }

private:
    using Done = std::function<void(ErrorCode, std::size_t)>;
    /// Enough for a frame's header and its payload, or for most of an HTTP header, in one call on the system.
    static constexpr std::size_t most_buffers = 16;

    template <typename Buffer, typename Buffers>
    static std::array<Buffer, most_buffers> gather(const Buffers& buffers) {
        std::array<Buffer, most_buffers> gathered;
        std::size_t count = 0;
        for (auto at = asio::buffer_sequence_begin(buffers);
             at != asio::buffer_sequence_end(buffers) && count < most_buffers; ++at) {
            if (const Buffer buffer(*at); buffer.size() > 0) {
                gathered[count++] = buffer;
            }
        }
        return gathered;
    }

    /// Beast's handlers can only be moved, and a std::function must be copyable.
    template <typename Handler>
    static Done erase(Handler&& handler) {
        return [kept = std::make_shared<std::decay_t<Handler>>(std::forward<Handler>(handler))](
                   ErrorCode error, std::size_t size) { (*kept)(error, size); };
    }

    void read(asio::mutable_buffer buffer, Done done) const;
    void write(const std::array<asio::const_buffer, most_buffers>& buffers, Done done) const;

    struct Layers;
    Executor executor_;
    std::shared_ptr<Layers> layers_; ///< copies of a stream are the same stream
};

// Beast finds these two by their names.

inline void beast_close_socket(Stream& stream) {
    stream.close();
}

template <typename Handler>
void async_teardown(boost::beast::role_type /*role*/, Stream& stream, Handler&& handler) {
    stream.close();
    asio::post(stream.get_executor(), [done = std::forward<Handler>(handler)]() mutable { done(ErrorCode()); });
}

Result<std::shared_ptr<asio::ssl::context>> server_context(const Certificate& certificate);

/// With `verify`, it trusts what the system does; without, anything, and the caller must check a pin.
std::shared_ptr<asio::ssl::context> client_context(bool verify);

} // namespace trihedra::review
