#include "review/host/site.hpp"

#include "base/files.hpp"
#include "review/host/viewer.hpp"

namespace trihedra::review {
namespace {

constexpr std::uintmax_t largest_pem = 1 << 20;

auto about(const std::string& subject) {
    return [=](const Failure& failure) { return Failure{subject, failure.cause, failure.remedy}; };
}

Result<std::optional<Certificate>> choose_certificate(const HostOptions& options, const Address& address,
                                                      Access& access) {
    if (!options.certificate.empty()) {
        return read_file(options.certificate, largest_pem).and_then([&](const std::string& chain) {
            return read_file(options.key.empty() ? options.certificate : options.key, largest_pem)
                .map([&](const std::string& key) {
                    return std::optional(Certificate{chain, key});
                });
        });
    }
    if (address.is_loopback() && !options.tls) {
        return std::nullopt;
    }
    if (access.generated.chain.empty()) {
        access.generated = generate_certificate();
    }
    return access.generated;
}

/// A page may connect if it came from the public address, or from this very server. Without TLS, nothing proves the
/// name by which a page knows the server, so that must be a name of loopback and not someone's own that points there.
bool allows_origin(std::string_view origin, std::string_view host, bool secure, const std::optional<Link>& outside) {
    const Result<Link> page = parse_link(origin);
    const Result<Link> server = parse_link((secure ? "https://" : "http://") + std::string(host));
    return page && ((outside && page->origin() == outside->origin()) || (server && page->origin() == server->origin()));
}

} // namespace

Result<Served> open_site(Reactor& reactor, const HostOptions& options, Access& access,
                         std::function<void(const std::shared_ptr<Peer>&)> accept) {
    const Result<Address> wanted = options.listen.empty() ? Address() : parse_address(options.listen);
    if (!wanted) {
        return fail("--listen", wanted.error().cause);
    }
    std::optional<Link> outside;
    if (!options.public_url.empty()) {
        const Result<Link> link = parse_link(options.public_url);
        if (!link) {
            return fail("--public-url", link.error().cause);
        }
        outside = Link{link->secure, link->address, link->path};
    }
    const auto certificate = choose_certificate(options, *wanted, access);
    if (!certificate) {
        return fail(certificate.error());
    }
    const bool secure = certificate->has_value();
    const Site site{
        [](std::string_view name) { return viewer_file(name.empty() ? "index.html" : name); },
        [=](std::string_view origin, std::string_view host) { return allows_origin(origin, host, secure, outside); },
        std::move(accept)};

    Result<std::uint16_t> port =
        reactor.listen({wanted->host, wanted->port == 0 ? access.port : wanted->port}, *certificate, site);
    const bool moved = !port && wanted->port == 0 && access.port != 0;
    if (moved) {
        port = reactor.listen(*wanted, *certificate, site);
    }
    if (!port) {
        return port.map([](int) { return Served(); })
            .map_error(about(port.error().subject.empty() ? options.certificate.string() : port.error().subject));
    }
    const std::string loopback = wanted->host == "::" ? "::1" : Address().host;
    const Link own{secure,
                   {wanted->is_wildcard() ? loopback : wanted->host, *port},
                   "/",
                   "",
                   secure ? fingerprint(**certificate) : ""};
    access.port = *port;
    access.site =
        outside.value_or(Link{secure, {wanted->is_wildcard() ? own_network_address() : wanted->host, *port}}).text();
    // Behind a proxy guests meet the proxy's certificate, and the user's own is checked as any site's is.
    access.pin = options.certificate.empty() && (!outside || outside->address.port == *port) ? own.pin : "";
    return Served{own, moved};
}

std::string advice_on(const Access& access) {
    if (!access.pin.empty()) {
        return "Browsers will warn that the certificate is not trusted, because this computer made it. Guests there "
               "have to choose to go on. The app checks it against the link, and does not warn.";
    }
    const Result<Link> site = parse_link(access.site);
    return site && site->address.is_loopback() ? "These links work on this computer only." : "";
}

} // namespace trihedra::review
