#include "modeling/process/channel.hpp"

#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>
#include <cstdint>

namespace trihedra {
namespace {

/// Both ends are the same program on the same machine, so this goes as it lies in memory.
struct Header {
    std::uint64_t kind = 0, size = 0;
};

/// More than the largest STEP file and its mesh; a greater size is the last word of a process that has gone wrong.
constexpr std::uint64_t largest_message = 4ULL << 30;

template <typename Byte, typename Transfer>
bool transfer_all(Byte* bytes, std::size_t size, Transfer transfer) {
    while (size > 0) {
        const ssize_t done = transfer(bytes, size);
        if (done < 0 && errno == EINTR) {
            continue;
        }
        if (done <= 0) {
            return false;
        }
        bytes += done;
        size -= done;
    }
    return true;
}

} // namespace

Channel::~Channel() {
    close(socket_);
}

bool Channel::send(const Message& message) const {
    const Header header{static_cast<std::uint64_t>(message.kind), message.body.size()};
    const auto write = [this](const char* bytes, std::size_t size) {
        return ::send(socket_, bytes, size, MSG_NOSIGNAL);
    };
    return transfer_all(reinterpret_cast<const char*>(&header), sizeof header, write) &&
           transfer_all(message.body.data(), message.body.size(), write);
}

std::optional<Message> Channel::receive() const {
    const auto read = [this](char* bytes, std::size_t size) { return recv(socket_, bytes, size, 0); };
    Header header;
    if (!transfer_all(reinterpret_cast<char*>(&header), sizeof header, read) || header.size > largest_message) {
        return std::nullopt;
    }
    Message message{static_cast<MessageKind>(header.kind), std::string(header.size, '\0')};
    return transfer_all(message.body.data(), message.body.size(), read) ? std::optional(std::move(message))
                                                                        : std::nullopt;
}

void Channel::set_patience(std::chrono::milliseconds patience) const {
    const timeval limit{patience.count() / 1000, patience.count() % 1000 * 1000};
    for (const int option : {SO_SNDTIMEO, SO_RCVTIMEO}) {
        setsockopt(socket_, SOL_SOCKET, option, &limit, sizeof limit);
    }
}

bool Channel::wait(std::chrono::milliseconds longest) const {
    pollfd watch{socket_, POLLIN, 0};
    return poll(&watch, 1, static_cast<int>(longest.count())) > 0;
}

} // namespace trihedra
