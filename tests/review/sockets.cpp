#include "sockets.hpp"

#include <arpa/inet.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <random>
#include <system_error>

namespace trihedra::testing {
namespace {

constexpr int glance = 5; ///< ms between looks at the mood

sockaddr_in loopback(std::uint16_t port) {
    return {.sin_family = AF_INET, .sin_port = htons(port), .sin_addr = {htonl(INADDR_LOOPBACK)}};
}

int new_socket() {
    const int descriptor = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    const int on = 1;
    setsockopt(descriptor, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    return descriptor;
}

} // namespace

Connection::Connection(std::uint16_t port) : descriptor_(new_socket()) {
    const timeval patience{.tv_sec = 120};
    setsockopt(descriptor_, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
    if (const sockaddr_in address = loopback(port);
        connect(descriptor_, reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0) {
        const int error = errno;
        close(descriptor_);
        throw std::system_error(error, std::generic_category(), "connect");
    }
}

Connection::~Connection() {
    close(descriptor_);
}

void Connection::write(const std::string& bytes) const {
    send(descriptor_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
}

std::string Connection::read_until(const std::string& end) const {
    std::string bytes;
    std::array<char, 4096> block{};
    for (ssize_t size = 0;
         bytes.find(end) == std::string::npos && (size = recv(descriptor_, block.data(), block.size(), 0)) > 0;) {
        bytes.append(block.data(), size);
    }
    return bytes;
}

std::string upgrade_request(const std::string& headers) {
    return "GET /socket HTTP/1.1\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Version: 13\r\n"
           "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n" +
           headers + "\r\n";
}

BadLine::BadLine(std::uint16_t host_port, unsigned seed) : listener_(new_socket()) {
    sockaddr_in address = loopback(0);
    socklen_t size = sizeof address;
    if (auto* generic = reinterpret_cast<sockaddr*>(&address); bind(listener_, generic, size) != 0 ||
                                                               listen(listener_, 8) != 0 ||
                                                               getsockname(listener_, generic, &size) != 0) {
        throw std::system_error(errno, std::generic_category(), "listen");
    }
    port_ = ntohs(address.sin_port);
    thread_ = std::thread([this, host_port, random = std::mt19937(seed)]() mutable {
        for (pollfd waiting{listener_, POLLIN}; !stopping_;) {
            if (poll(&waiting, 1, glance) > 0) {
                const int guest = accept4(listener_, nullptr, nullptr, SOCK_CLOEXEC);
                try {
                    // From inside the handshake to several editions on.
                    carry(guest, Connection(host_port).descriptor(),
                          std::llround(std::exp2(std::uniform_real_distribution(8.0, 17.0)(random))));
                } catch (const std::system_error&) {
                    // The host is down, and the guest finds the line dead.
                }
                close(guest);
            }
        }
    });
}

BadLine::~BadLine() {
    stopping_ = true;
    thread_.join();
    close(listener_);
}

void BadLine::carry(int guest, int host, std::ptrdiff_t budget) {
    std::array<char, 1 << 16> block{};
    while (!stopping_ && mood != Mood::down) {
        std::array<pollfd, 2> ends{{{guest, POLLIN}, {mood == Mood::deaf ? -1 : host, POLLIN}}};
        poll(ends.data(), ends.size(), glance);
        for (const pollfd& end : ends) {
            if (end.revents == 0 || mood == Mood::down) {
                continue;
            }
            const bool cutting = mood == Mood::cutting;
            const ssize_t size =
                recv(end.fd, block.data(), cutting ? std::min(std::ssize(block), budget) : block.size(), 0);
            if (size <= 0 || send(end.fd == guest ? host : guest, block.data(), size, MSG_NOSIGNAL) != size) {
                return;
            }
            bytes_from_host += end.fd == host ? size : 0;
            budget -= cutting ? size : 0;
            if (budget == 0) {
                ++cuts;
                return;
            }
        }
    }
}

} // namespace trihedra::testing
