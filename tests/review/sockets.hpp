#pragma once

#include <atomic>
#include <cstdint>
#include <string>
#include <thread>

// Bare TCP on loopback, for what a well-behaved WebSocket would not do.
namespace trihedra::testing {

class Connection {
public:
    explicit Connection(std::uint16_t port);
    ~Connection();
    Connection(const Connection&) = delete;
    Connection& operator=(const Connection&) = delete;

    void write(const std::string& bytes) const;

    /// Until `end` has come, or the other side has closed.
    std::string read_until(const std::string& end) const;

    int descriptor() const { return descriptor_; }

private:
    int descriptor_;
};

/// A request for the WebSocket. `headers` end in CR LF, and have a Host among them.
std::string upgrade_request(const std::string& headers);

/// Passes one connection at a time on to a port, as a bad network would.
class BadLine {
public:
    enum class Mood {
        sound,
        cutting, ///< each connection ends after a seeded number of bytes
        deaf,    ///< nothing is read from the host
        down,
    };

    BadLine(std::uint16_t host_port, unsigned seed);
    ~BadLine();
    BadLine(const BadLine&) = delete;
    BadLine& operator=(const BadLine&) = delete;

    std::uint16_t port() const { return port_; }

    std::atomic<Mood> mood = Mood::sound;
    std::atomic<int> cuts = 0;
    std::atomic<std::size_t> bytes_from_host = 0;

private:
    void carry(int guest, int host, std::ptrdiff_t budget);

    int listener_;
    std::uint16_t port_ = 0;
    std::atomic<bool> stopping_ = false;
    std::thread thread_;
};

} // namespace trihedra::testing
