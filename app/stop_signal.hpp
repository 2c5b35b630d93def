#pragma once

#include <stop_token>
#include <thread>

namespace trihedra {

/// Turns SIGINT and SIGTERM into a request to stop, so that the app can write its files first. If it is stuck, another
/// signal a few seconds later ends it at once. Make this before any other thread: they inherit its signal mask.
class StopSignal {
public:
    StopSignal();

    std::stop_token token() const { return source_.get_token(); }

private:
    std::stop_source source_;
    std::jthread listener_;
};

} // namespace trihedra
