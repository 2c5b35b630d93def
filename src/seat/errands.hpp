#pragma once

#include "part/result.hpp"

#include <deque>
#include <functional>
#include <future>

namespace trihedra {

/// Requests to the workspace, such as an export, whose answers a frame thread takes in order without waiting.
class Errands {
public:
    /// `then` is called by `finish_first`, if the errand succeeds.
    void start(std::future<Result<>> result, std::function<void()> then) {
        errands_.push_back({std::move(result), std::move(then)});
    }

    bool empty() const { return errands_.empty(); }

    /// Ends the oldest errand if it has been answered. Fails if that has.
    Result<> finish_first() {
        if (empty() || errands_.front().result.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
            return {};
        }
        Errand errand = std::move(errands_.front());
        errands_.pop_front();
        Result<> result = errand.result.get();
        if (result && errand.then) {
            errand.then();
        }
        return result;
    }

private:
    struct Errand {
        std::future<Result<>> result;
        std::function<void()> then;
    };

    std::deque<Errand> errands_;
};

} // namespace trihedra
