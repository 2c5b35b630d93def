#include "review/protocol/link.hpp"

#include <fmt/format.h>

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <net/if.h>

#include <algorithm>
#include <array>
#include <charconv>

namespace trihedra::review {
namespace {

std::uint16_t usual_port(bool secure) {
    return secure ? 443 : 80;
}

std::string bracketed(const std::string& host) {
    return host.find(':') == std::string::npos ? host : "[" + host + "]";
}

bool is_made_of(std::string_view text, std::string_view marks) {
    return std::ranges::all_of(
        text, [&](unsigned char c) { return (c < 128 && std::isalnum(c)) || marks.find(c) != std::string_view::npos; });
}

/// Takes the text up to the first `mark` off the front of `rest`, and the mark too.
std::string_view take_until(std::string_view& rest, char mark) {
    const std::string_view front = rest.substr(0, rest.find(mark));
    rest.remove_prefix(std::min(front.size() + 1, rest.size()));
    return front;
}

} // namespace

std::string Address::text() const {
    return fmt::format("{}:{}", bracketed(host), port);
}

bool Address::is_loopback() const {
    in_addr number{};
    return host == "localhost" || host == "::1" ||
           (inet_pton(AF_INET, host.c_str(), &number) == 1 && ntohl(number.s_addr) >> 24 == IN_LOOPBACKNET);
}

Result<Address> parse_address(std::string_view text) {
    const bool in_brackets = text.starts_with('[');
    std::string_view port = text.substr(in_brackets ? 1 : 0);
    Address address{std::string(take_until(port, in_brackets ? ']' : ':'))};
    port.remove_prefix(in_brackets && port.starts_with(':') ? 1 : 0);
    const auto [end, error] = std::from_chars(port.begin(), port.end(), address.port);
    const bool only_a_number =
        !address.host.empty() && address.host.find_first_not_of("0123456789") == std::string::npos;
    if (text.empty() || only_a_number || !is_made_of(address.host, "-._:") ||
        (!port.empty() && (error != std::errc() || end != port.end()))) {
        return fail("", "the address must be HOST:PORT, with a port up to 65535");
    }
    std::ranges::transform(address.host, address.host.begin(), [](unsigned char c) { return std::tolower(c); });
    address.host = address.host.empty() ? "0.0.0.0" : address.host;
    return address;
}

std::string Link::origin() const {
    return (secure ? "https://" : "http://") +
           (address.port == usual_port(secure) ? bracketed(address.host) : address.text());
}

std::string Link::text() const {
    return origin() + path + (key.empty() ? "" : "#key=" + key) + (pin.empty() ? "" : "&pin=" + pin);
}

Result<Link> parse_link(std::string_view text) {
    // Mail programs and terminals wrap a pasted link in these.
    constexpr std::string_view wrapping = " \t\r\n<>\"'";
    text.remove_prefix(std::min(text.find_first_not_of(wrapping), text.size()));
    text = text.substr(0, text.find_last_not_of(wrapping) + 1);

    Link link{.secure = text.starts_with("https://")};
    if (!link.secure && !text.starts_with("http://")) {
        return fail("", "a link starts with https:// or http://");
    }
    std::string_view fragment = text.substr(text.find("//") + 2);
    std::string_view query = take_until(fragment, '#');
    std::string_view path = take_until(query, '?');
    const Result<Address> address = parse_address(take_until(path, '/'));
    if (!address || address->is_wildcard() || !is_made_of(path, "-._~%/")) {
        return fail("", "the link's address is damaged", "copy the whole link again");
    }
    link.address = {address->host, address->port == 0 ? usual_port(link.secure) : address->port};
    link.path = fmt::format("/{}{}", path, path.empty() || path.ends_with('/') ? "" : "/");
    while (!fragment.empty()) {
        std::string_view value = take_until(fragment, '&');
        if (const std::string_view name = take_until(value, '='); name == "key" || name == "pin") {
            (name == "key" ? link.key : link.pin) = value;
        }
    }
    if (!is_made_of(link.key + link.pin, "-_")) {
        return fail("", "the link's key is damaged", "copy the whole link again");
    }
    if (!link.secure && !link.address.is_loopback()) {
        return fail("", "a link to another computer must start with https://");
    }
    return link;
}

std::string own_network_address() {
    std::string found = Address().host;
    ifaddrs* first = nullptr;
    for (const ifaddrs* at = getifaddrs(&first) == 0 ? first : nullptr; at; at = at->ifa_next) {
        if (at->ifa_addr && at->ifa_addr->sa_family == AF_INET && (at->ifa_flags & IFF_RUNNING) &&
            !(at->ifa_flags & IFF_LOOPBACK)) {
            std::array<char, INET_ADDRSTRLEN> text{};
            found = inet_ntop(AF_INET, &reinterpret_cast<const sockaddr_in*>(at->ifa_addr)->sin_addr, text.data(),
                              text.size());
            break;
        }
    }
    freeifaddrs(first);
    return found;
}

} // namespace trihedra::review
