#pragma once

#include "base/result.hpp"

#include <string>
#include <string_view>

struct x509_st;

namespace trihedra::review {

/// Both in PEM form.
struct Certificate {
    std::string chain, key;
};

/// A new self-signed one. No authority vouches for it, so guests pin its fingerprint.
Certificate generate_certificate();

/// The SHA-256 of a certificate as URL-safe base 64; empty if there is none.
std::string fingerprint(const x509_st* certificate);
std::string fingerprint(const Certificate& certificate);

} // namespace trihedra::review
