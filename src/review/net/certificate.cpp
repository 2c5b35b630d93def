#include "review/net/certificate.hpp"

#include "review/host/secrets.hpp"

#include <openssl/pem.h>
#include <openssl/x509v3.h>

#include <array>
#include <memory>
#include <stdexcept>

namespace trihedra::review {
namespace {

/// Days. Apple's systems refuse a certificate that lasts longer.
constexpr int lifetime = 825;

template <auto release>
struct Release {
    void operator()(auto* handle) const { release(handle); }
};
using Buffer = std::unique_ptr<BIO, Release<BIO_free>>;
using X509Handle = std::unique_ptr<X509, Release<X509_free>>;

std::string written_by(const auto& write) {
    const Buffer buffer(BIO_new(BIO_s_mem()));
    if (write(buffer.get()) != 1) {
        throw std::runtime_error("OpenSSL cannot make a certificate");
    }
    std::string text(BIO_ctrl_pending(buffer.get()), '\0');
    BIO_read(buffer.get(), text.data(), static_cast<int>(text.size()));
    return text;
}

} // namespace

Certificate generate_certificate() {
    const std::unique_ptr<EVP_PKEY, Release<EVP_PKEY_free>> key(EVP_PKEY_Q_keygen(nullptr, nullptr, "EC", "P-256"));
    const X509Handle certificate(X509_new());
    X509_set_version(certificate.get(), X509_VERSION_3);
    // Firefox refuses a second certificate with the same issuer and serial number.
    ASN1_INTEGER_set_uint64(X509_get_serialNumber(certificate.get()), std::hash<std::string>()(new_secret()) >> 1);
    X509_time_adj_ex(X509_getm_notBefore(certificate.get()), -1, 0, nullptr);
    X509_time_adj_ex(X509_getm_notAfter(certificate.get()), lifetime - 1, 0, nullptr);
    X509_NAME* name = X509_get_subject_name(certificate.get());
    X509_NAME_add_entry_by_txt(name, "CN", MBSTRING_ASC, reinterpret_cast<const unsigned char*>("Trihedra review"), -1,
                               -1, 0);
    X509_set_issuer_name(certificate.get(), name);
    X509_set_pubkey(certificate.get(), key.get());
    for (const auto& [id, value] : {std::pair{NID_subject_alt_name, "DNS:localhost,IP:127.0.0.1"},
                                    {NID_basic_constraints, "critical,CA:FALSE"},
                                    {NID_ext_key_usage, "serverAuth"}}) {
        const std::unique_ptr<X509_EXTENSION, Release<X509_EXTENSION_free>> extension(
            X509V3_EXT_conf_nid(nullptr, nullptr, id, value));
        X509_add_ext(certificate.get(), extension.get(), -1);
    }
    X509_sign(certificate.get(), key.get(), EVP_sha256());
    return {written_by([&](BIO* out) { return PEM_write_bio_X509(out, certificate.get()); }), written_by([&](BIO* out) {
                return PEM_write_bio_PrivateKey(out, key.get(), nullptr, nullptr, 0, nullptr, nullptr);
            })};
}

std::string fingerprint(const x509_st* certificate) {
    std::array<unsigned char, EVP_MAX_MD_SIZE> digest{};
    unsigned size = 0;
    if (!certificate || X509_digest(certificate, EVP_sha256(), digest.data(), &size) != 1) {
        return {};
    }
    return url_base64({reinterpret_cast<const char*>(digest.data()), size});
}

std::string fingerprint(const Certificate& certificate) {
    const Buffer buffer(BIO_new_mem_buf(certificate.chain.data(), static_cast<int>(certificate.chain.size())));
    return fingerprint(X509Handle(PEM_read_bio_X509(buffer.get(), nullptr, nullptr, nullptr)).get());
}

} // namespace trihedra::review
