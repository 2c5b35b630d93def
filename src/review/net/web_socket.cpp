#include "review/net/web_socket.hpp"

#include "review/protocol/limits.hpp"

#include <boost/asio/steady_timer.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/websocket/stream.hpp>

#include <deque>

namespace trihedra::review {
namespace {

namespace ws = boost::beast::websocket;
using Clock = std::chrono::steady_clock;

/// Bytes. A large message goes in frames of this size, between which a ping can pass.
constexpr std::size_t frame_size = 64 << 10;

/// Spaces out what is read, so that no more than the rate comes in, after a first burst.
class Throttle {
public:
    /// When the next message may be read.
    Clock::time_point charge(std::size_t bytes) {
        const double cost = std::max(1 / messages_per_second, static_cast<double>(bytes) / bytes_per_second);
        paid_until_ = std::max(paid_until_, Clock::now()) + ticks(cost);
        return paid_until_ - ticks(burst_seconds);
    }

private:
    static Clock::duration ticks(double seconds) {
        return std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
    }

    Clock::time_point paid_until_;
};

class WebSocket final : public Peer, public std::enable_shared_from_this<WebSocket> {
public:
    explicit WebSocket(const Stream& stream) : socket_(stream), pause_(stream.get_executor()) {
        socket_.set_option(ws::stream_base::timeout{time_to_greet, longest_silence, true});
        socket_.write_buffer_bytes(frame_size);
    }

    void accept(const HttpRequest& request, std::function<void()> admitted,
                std::function<void(const std::shared_ptr<Peer>&)> done) {
        admitted_ = std::move(admitted);
        throttle_.emplace();
        socket_.read_message_max(longest_greeting);
        socket_.async_accept(request, [self = shared_from_this(), done = std::move(done)](ErrorCode error) {
            error ? self->drop() : done(self);
        });
    }

    void request(const std::string& host, const std::string& path, std::function<void(Dialled)> done) {
        socket_.read_message_max(longest_host_message);
        socket_.async_handshake(host, path, [self = shared_from_this(), done = std::move(done)](ErrorCode error) {
            if (error) {
                self->drop();
                done(tl::unexpected(DialFailure{{"", "no review answers there: " + error.message()}}));
            } else {
                done(self);
            }
        });
    }

    void start(PeerEvents events) override {
        events_ = std::make_shared<const PeerEvents>(std::move(events));
        read();
    }

    void send(Message message) override {
        if (!closing_) {
            queue_.push_back(std::move(message));
            write();
        }
    }

    bool is_drained() const override { return queue_.empty(); }

    void admit() override {
        socket_.read_message_max(longest_message);
        if (admitted_) {
            std::exchange(admitted_, nullptr)();
        }
    }

    void close() override {
        if (std::exchange(closing_, true)) {
            return;
        }
        events_.reset();
        // A peer that reads nothing must not hold the socket open.
        pause_.expires_after(time_to_greet);
        pause_.async_wait([weak = weak_from_this()](ErrorCode error) {
            if (const auto self = weak.lock(); self && !error) {
                self->drop();
            }
        });
        write();
    }

    void drop() override {
        closing_ = true;
        events_.reset();
        pause_.cancel();
        socket_.next_layer().close();
    }

private:
    void read() {
        socket_.async_read(buffer_, [self = shared_from_this()](ErrorCode error, std::size_t size) {
            if (!self->closing_) {
                error ? self->lose(error) : self->take(size);
            }
        });
    }

    void take(std::size_t size) {
        if (const auto events = events_; events->received) {
            events->received({static_cast<const char*>(buffer_.data().data()), size}, socket_.got_binary());
        }
        buffer_.clear();
        if (buffer_.capacity() > frame_size) {
            buffer_.shrink_to_fit();
        }
        if (closing_) {
            return;
        }
        const Clock::time_point next = throttle_ ? throttle_->charge(size) : Clock::time_point();
        if (next <= Clock::now()) {
            read();
            return;
        }
        pause_.expires_at(next);
        pause_.async_wait([self = shared_from_this()](ErrorCode) {
            if (!self->closing_) {
                self->read();
            }
        });
    }

    void write() {
        if (writing_ || (queue_.empty() && !closing_)) {
            return;
        }
        writing_ = true;
        if (queue_.empty()) {
            socket_.async_close(ws::close_code::normal, [self = shared_from_this()](ErrorCode) { self->drop(); });
            return;
        }
        socket_.binary(queue_.front().binary);
        socket_.async_write(
            asio::buffer(*queue_.front().bytes),
            [self = shared_from_this()](ErrorCode error, std::size_t) { error ? self->lose(error) : self->written(); });
    }

    void written() {
        writing_ = false;
        queue_.pop_front();
        write();
        if (const auto events = events_; events && events->drained && queue_.empty()) {
            events->drained();
        }
    }

    void lose(ErrorCode error) {
        const auto events = events_;
        const bool too_big = error == ws::error::closed && socket_.reason().code == ws::close_code::too_big;
        drop();
        if (events && events->closed) {
            events->closed(too_big ? "a message was too long" : error.message());
        }
    }

    ws::stream<Stream, false> socket_;
    asio::steady_timer pause_;
    boost::beast::flat_buffer buffer_;
    std::deque<Message> queue_;                ///< the first is being written
    std::shared_ptr<const PeerEvents> events_; ///< shared, since an event may drop the peer
    std::function<void()> admitted_;
    std::optional<Throttle> throttle_;
    bool writing_ = false;
    bool closing_ = false;
};

} // namespace

void accept_web_socket(const Stream& stream, const HttpRequest& request, std::function<void()> admitted,
                       std::function<void(const std::shared_ptr<Peer>&)> done) {
    std::make_shared<WebSocket>(stream)->accept(request, std::move(admitted), std::move(done));
}

void request_web_socket(const Stream& stream, const std::string& host, const std::string& path,
                        std::function<void(Dialled)> done) {
    std::make_shared<WebSocket>(stream)->request(host, path, std::move(done));
}

} // namespace trihedra::review
