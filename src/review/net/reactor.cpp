#include "review/net/web_socket.hpp"
#include "review/protocol/limits.hpp"

#include <boost/asio/connect.hpp>
#include <boost/asio/executor_work_guard.hpp>
#include <boost/asio/steady_timer.hpp>
#include <openssl/ssl.h>

namespace trihedra::review {
namespace {

/// One attempt to reach a link's WebSocket.
class Dialler : public std::enable_shared_from_this<Dialler> {
public:
    Dialler(asio::io_context& io, Link link, std::function<void(Dialled)> done)
        : link_(std::move(link)), done_(std::move(done)), resolver_(io), deadline_(io),
          stream_(Socket(io), link_.secure ? client_context(link_.pin.empty()) : nullptr) {}

    void start() {
        deadline_.expires_after(time_to_greet);
        deadline_.async_wait([self = shared_from_this()](ErrorCode error) {
            if (!error) {
                self->give_up({{"", "the host does not answer"}});
            }
        });
        resolver_.async_resolve(link_.address.host, std::to_string(link_.address.port), Tcp::resolver::flags(),
                                [self = shared_from_this()](ErrorCode error, const Tcp::resolver::results_type& found) {
                                    self->connect(error, found);
                                });
    }

private:
    void connect(ErrorCode unresolved, const Tcp::resolver::results_type& found) {
        if (unresolved || !done_) {
            return give_up({{"", "the host's name cannot be found"}});
        }
        asio::async_connect(
            stream_.socket(), found, [self = shared_from_this()](ErrorCode error, const Tcp::endpoint&) {
                error ? self->give_up({{"", "the host cannot be reached: " + error.message()}}) : self->secure();
            });
    }

    void secure() {
        if (SSL* tls = stream_.tls()) {
            const char* name = link_.address.host.c_str();
            if (X509_VERIFY_PARAM_set1_ip_asc(SSL_get0_param(tls), name) != 1) {
                SSL_set1_host(tls, name);
                SSL_ctrl(tls, SSL_CTRL_SET_TLSEXT_HOSTNAME, TLSEXT_NAMETYPE_host_name, link_.address.host.data());
            }
        }
        stream_.handshake(false, [self = shared_from_this()](ErrorCode error) { self->upgrade(error); });
    }

    /// The link's secret is sent only after this, so a host that is not the link's own never learns it.
    void upgrade(ErrorCode error) {
        const SSL* tls = stream_.tls();
        if (const long verdict = error && link_.pin.empty() ? SSL_get_verify_result(tls) : X509_V_OK) {
            return give_up(
                {{"", std::string("the host's certificate is not trusted: ") + X509_verify_cert_error_string(verdict),
                  "use the whole link, with its pin"},
                 true});
        }
        if (error) {
            return give_up({{"", "TLS failed: " + error.message()}});
        }
        if (tls && !link_.pin.empty() && fingerprint(SSL_get0_peer_certificate(tls)) != link_.pin) {
            return give_up(
                {{"", "the host's certificate is not the one that the link names", "ask the host for a new link"},
                 true});
        }
        deadline_.cancel();
        if (done_) {
            request_web_socket(stream_, link_.address.text(), link_.path + std::string(socket_name),
                               std::exchange(done_, nullptr));
        }
    }

    void give_up(DialFailure failure) {
        if (const auto done = std::exchange(done_, nullptr)) {
            deadline_.cancel();
            stream_.close();
            done(tl::unexpected(std::move(failure)));
        }
    }

    Link link_;
    std::function<void(Dialled)> done_; ///< empty once it has been called or handed on
    Tcp::resolver resolver_;
    asio::steady_timer deadline_;
    Stream stream_;
};

} // namespace

Reactor::Reactor() : state_(std::make_unique<State>()) {
    state_->thread = std::thread([&io = state_->io] {
        const auto keep_running = asio::make_work_guard(io);
        io.run();
    });
}

Reactor::~Reactor() {
    stop();
}

void Reactor::stop() {
    if (state_->thread.joinable()) {
        state_->io.stop();
        state_->thread.join();
    }
}

void Reactor::post(std::function<void()> job) {
    asio::post(state_->io, std::move(job));
}

void Reactor::after(std::chrono::milliseconds delay, std::function<void()> job) {
    const auto timer = std::make_shared<asio::steady_timer>(state_->io, delay);
    timer->async_wait([timer, job = std::move(job)](ErrorCode) { job(); });
}

void Reactor::dial(const Link& link, std::function<void(Dialled)> done) {
    post([dialler = std::make_shared<Dialler>(state_->io, link, std::move(done))] { dialler->start(); });
}

} // namespace trihedra::review
