#pragma once

#include "base/result.hpp"

#include <deque>
#include <functional>
#include <future>

namespace trihedra {

/// Requests to the workspace, such as an export, whose answers a frame thread takes in order without waiting.
class PendingTasks {
public:
    /// `then` is called by `finish_first`, if the errand succeeds.
    void start(std::future<Result<>> result, std::function<void()> then) {
        tasks_.push_back({std::move(result), std::move(then)});
    }

    bool empty() const { return tasks_.empty(); }

    /// Ends the oldest errand if it has been answered. Fails if that has.
    Result<> finish_first() {
        if (empty() || tasks_.front().result.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
            return {};
        }
        Task task = std::move(tasks_.front());
        tasks_.pop_front();
        Result<> result = task.result.get();
        if (result && task.then) {
            task.then();
        }
        return result;
    }

private:
    struct Task {
        std::future<Result<>> result;
        std::function<void()> then;
    };

    std::deque<Task> tasks_;
};

} // namespace trihedra
