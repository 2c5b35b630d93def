#include "app/stop_signal.hpp"

#include <chrono>
#include <csignal>

namespace trihedra {
namespace {

/// Supervisors often signal a process and then its group, which must not count as impatience.
constexpr std::chrono::seconds patience(2);

sigset_t stop_signals() {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGTERM);
    return signals;
}

void listen(const std::stop_token& finished, const std::stop_source& source) {
    const sigset_t signals = stop_signals();
    const std::stop_callback wake(finished, [self = pthread_self()] { pthread_kill(self, SIGINT); });
    std::chrono::steady_clock::time_point first;
    for (int signal = 0; sigwait(&signals, &signal) == 0 && !finished.stop_requested();) {
        if (source.request_stop()) {
            first = std::chrono::steady_clock::now();
        } else if (std::chrono::steady_clock::now() - first > patience) {
            pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
            std::signal(signal, SIG_DFL);
            std::raise(signal);
        }
    }
}

} // namespace

StopSignal::StopSignal() {
    const sigset_t signals = stop_signals();
    pthread_sigmask(SIG_BLOCK, &signals, nullptr);
    listener_ = std::jthread(listen, source_);
}

} // namespace trihedra
