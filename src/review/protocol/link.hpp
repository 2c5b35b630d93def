#pragma once

#include "base/result.hpp"

#include <cstdint>
#include <string>
#include <string_view>

namespace trihedra::review {

/// The WebSocket's place beside the page.
inline constexpr std::string_view socket_name = "socket";

struct Address {
    std::string host = "127.0.0.1"; ///< a name or a number, without brackets
    std::uint16_t port = 0;

    std::string text() const;
    bool is_loopback() const;
    bool is_wildcard() const { return host == "0.0.0.0" || host == "::"; }
};

/// "host:port", "[::1]:port", "host" or ":port". With no host it stands for every interface.
Result<Address> parse_address(std::string_view text);

/// https://host:port/path/#key=SECRET&pin=FINGERPRINT. A browser sends no fragment, so the key stays out of logs.
struct Link {
    bool secure = false;
    Address address;
    std::string path = "/"; ///< ends in a slash
    std::string key, pin;

    /// As a browser states it.
    std::string origin() const;
    std::string text() const;
};

/// Fails for plain HTTP to another computer. No failure repeats the text, since it may hold a secret.
Result<Link> parse_link(std::string_view text);

/// A number by which other computers on the network can reach this one; loopback if there is none.
std::string own_network_address();

} // namespace trihedra::review
