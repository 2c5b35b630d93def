#pragma once

#include <atomic>
#include <memory>
#include <mutex>

namespace trihedra {

/// A member that is worked out from the others when it is first wanted, on any thread. A copy starts without it, so
/// the copy's other members may be changed until then.
template <typename Value>
class Lazy {
public:
    Lazy() = default;
    Lazy(const Lazy& /*other*/) noexcept {}
    Lazy& operator=(const Lazy& other) noexcept {
        if (this != &other) {
            ready_ = false;
            value_.reset();
        }
        return *this;
    }

    template <typename Make>
    const Value& get(Make make) const {
        if (!ready_) {
            const std::scoped_lock lock(mutex_);
            if (!value_) {
                value_ = std::make_shared<const Value>(make());
                ready_ = true;
            }
        }
        return *value_;
    }

private:
    mutable std::mutex mutex_;
    mutable std::atomic<bool> ready_ = false;    ///< spares readers the lock
    mutable std::shared_ptr<const Value> value_; ///< never shared, but so `Value` need not be complete here
};

} // namespace trihedra
