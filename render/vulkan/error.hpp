#pragma once

#include "base/result.hpp"

#include <vulkan/vulkan_core.h>

#include <stdexcept>
#include <type_traits>
#include <vector>

// Almost any driver call can fail, and the only answer is to unwind. So inside render/ and xr/ a failure is thrown,
// and `attempt` turns it back into a value where it leaves them.
namespace trihedra::vulkan {

class DriverError : public std::runtime_error {
public:
    explicit DriverError(Failure failure) : std::runtime_error(failure.message()), failure_(std::move(failure)) {}
    const Failure& failure() const { return failure_; }

private:
    Failure failure_;
};

/// Throws for an error code. `task` completes "could not ...".
void check(VkResult result, const char* task);

template <typename Work, typename Value = std::invoke_result_t<Work>>
Result<Value> attempt(Work&& work) {
    try {
        if constexpr (std::is_void_v<Value>) {
            work();
            return {};
        } else {
            return work();
        }
    } catch (const DriverError& error) {
        return fail(error.failure());
    }
}

/// Vulkan's two-call idiom: `list(arguments..., &count, items)`.
template <typename Item, typename List, typename... Arguments>
std::vector<Item> enumerate(const char* task, List list, Arguments... arguments) {
    std::uint32_t count = 0;
    check(list(arguments..., &count, nullptr), task);
    std::vector<Item> items(count);
    check(list(arguments..., &count, items.data()), task);
    items.resize(count);
    return items;
}

} // namespace trihedra::vulkan
