#pragma once

#include <tl/expected.hpp>

#include <string>
#include <utility>

namespace trihedra {

/// Why something could not be done, in words for the user.
struct Failure {
    std::string subject; ///< the file and place, or the feature
    std::string cause;
    std::string remedy; ///< may be empty

    /// One line: "subject: cause; remedy".
    std::string message() const {
        return (subject.empty() ? "" : subject + ": ") + cause + (remedy.empty() ? "" : "; " + remedy);
    }
};

template <typename Value = void>
using Result = tl::expected<Value, Failure>;

inline tl::unexpected<Failure> fail(std::string subject, std::string cause, std::string remedy = {}) {
    return tl::unexpected(Failure{std::move(subject), std::move(cause), std::move(remedy)});
}

inline tl::unexpected<Failure> fail(Failure failure) {
    return tl::unexpected(std::move(failure));
}

} // namespace trihedra
