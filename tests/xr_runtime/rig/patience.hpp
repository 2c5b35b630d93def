#pragma once

#include <chrono>
#include <stdexcept>
#include <string>
#include <thread>

namespace trihedra::testing {

/// Polls until `happened()`. The limit measures nothing: it only turns a hang into a failure that says what was
/// awaited.
template <typename Condition>
void wait_until(const std::string& what, Condition happened) {
    const auto limit = std::chrono::steady_clock::now() + std::chrono::minutes(2);
    while (!happened()) {
        if (std::chrono::steady_clock::now() > limit) {
            throw std::runtime_error("gave up waiting until " + what);
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
    }
}

} // namespace trihedra::testing
