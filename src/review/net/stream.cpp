#include "review/net/stream.hpp"

#include <boost/asio/ssl.hpp>

namespace trihedra::review {
namespace {

std::shared_ptr<asio::ssl::context> modern_context(asio::ssl::context::method method) {
    auto context = std::make_shared<asio::ssl::context>(method);
    SSL_CTX_set_min_proto_version(context->native_handle(), TLS1_2_VERSION);
    return context;
}

} // namespace

struct Stream::Layers {
    Socket socket;
    std::shared_ptr<asio::ssl::context> context;
    std::optional<asio::ssl::stream<Socket&>> tls;
};

Stream::Stream(Socket socket, std::shared_ptr<asio::ssl::context> tls)
    : executor_(socket.get_executor()), layers_(std::make_shared<Layers>(std::move(socket), std::move(tls))) {
    if (layers_->context) {
        layers_->tls.emplace(layers_->socket, *layers_->context);
    }
}

Socket& Stream::socket() const {
    return layers_->socket;
}

ssl_st* Stream::tls() const {
    return layers_->tls ? layers_->tls->native_handle() : nullptr;
}

void Stream::handshake(bool as_server, std::function<void(ErrorCode)> done) const {
    // A pose must not wait for more to send, and the kernel's process must not inherit the socket.
    ErrorCode ignored;
    layers_->socket.set_option(Tcp::no_delay(true), ignored);
    fcntl(layers_->socket.native_handle(), F_SETFD, FD_CLOEXEC);
    if (layers_->tls) {
        layers_->tls->async_handshake(as_server ? asio::ssl::stream_base::server : asio::ssl::stream_base::client,
                                      std::move(done));
    } else {
        done({});
    }
}

void Stream::close() const {
    ErrorCode ignored;
    layers_->socket.close(ignored);
}

void Stream::read(asio::mutable_buffer buffer, Done done) const {
    layers_->tls ? layers_->tls->async_read_some(buffer, std::move(done))
                 : layers_->socket.async_read_some(buffer, std::move(done));
}

void Stream::write(const std::array<asio::const_buffer, most_buffers>& buffers, Done done) const {
    layers_->tls ? layers_->tls->async_write_some(buffers, std::move(done))
                 : layers_->socket.async_write_some(buffers, std::move(done));
}

Result<std::shared_ptr<asio::ssl::context>> server_context(const Certificate& certificate) {
    auto context = modern_context(asio::ssl::context::tls_server);
    // OpenSSL would otherwise ask for the passphrase on the terminal.
    SSL_CTX_set_default_passwd_cb(context->native_handle(), [](char*, int, int, void*) { return 0; });
    ErrorCode error;
    if (context->use_certificate_chain(asio::buffer(certificate.chain), error); error) {
        return fail("", "the certificate is not in PEM form");
    }
    context->use_private_key(asio::buffer(certificate.key), asio::ssl::context::pem, error);
    if (error || SSL_CTX_check_private_key(context->native_handle()) != 1) {
        return fail("", "the key does not fit the certificate", "give its own key, in PEM form with no passphrase");
    }
    return context;
}

std::shared_ptr<asio::ssl::context> client_context(bool verify) {
    auto context = modern_context(asio::ssl::context::tls_client);
    if (verify) {
        context->set_default_verify_paths();
        context->set_verify_mode(asio::ssl::verify_peer);
    }
    return context;
}

} // namespace trihedra::review
