#pragma once

#include <functional>
#include <list>
#include <memory>
#include <mutex>

namespace trihedra {

/// Once it has been let go, its listener is no longer called. It must not outlast its source.
using Subscription = std::shared_ptr<void>;

/// Any thread may call this. A listener must be quick and must not call back in.
class Listeners {
public:
    [[nodiscard]] Subscription add(std::function<void()> listener) {
        const std::scoped_lock lock(mutex_);
        return {this, [this, place = listeners_.insert(listeners_.end(), std::move(listener))](void*) {
                    const std::scoped_lock removing(mutex_);
                    listeners_.erase(place);
                }};
    }

    void call() {
        const std::scoped_lock lock(mutex_);
        for (const auto& listener : listeners_) {
            listener();
        }
    }

private:
    std::mutex mutex_;
    std::list<std::function<void()>> listeners_;
};

} // namespace trihedra
