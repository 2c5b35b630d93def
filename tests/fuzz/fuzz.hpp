#pragma once

#include "base/result.hpp"

#include <stdexcept>
#include <string_view>

namespace trihedra::testing {

/// Gives one input to a parser. Each fuzz target defines it.
void fuzz(std::string_view bytes);

/// Ends the run, so that libFuzzer keeps the input, unless a promise holds.
inline void require(bool holds, const char* promise) {
    if (!holds) {
        throw std::logic_error(promise);
    }
}

template <typename Value>
void require_value_or_one_line(const Result<Value>& result) {
    require(result || (!result.error().cause.empty() && result.error().message().find('\n') == std::string::npos),
            "a failure gives its cause in one line");
}

} // namespace trihedra::testing
