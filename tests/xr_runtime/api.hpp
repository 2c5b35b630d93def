#pragma once

#define XR_NO_PROTOTYPES
#define XR_USE_GRAPHICS_API_VULKAN
#include <vulkan/vulkan_core.h>

#include <openxr/openxr.h>
#include <openxr/openxr_platform.h>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// The conventions of the C API: results, handles, arrays and the table of commands.
namespace scripted_xr {

/// Ends a call with an error. If `broken_rule` is not empty the application is at fault, and the log says so.
struct Refusal {
    XrResult result;
    std::string broken_rule;
};

inline void require(bool holds, XrResult otherwise, const std::string& rule) {
    if (!holds) {
        throw Refusal{otherwise, rule};
    }
}

/// The objects of one kind. No handle is ever given out twice, so a stale one is always caught.
template <typename Handle, typename Object>
class Pool {
public:
    Handle add(Object object) {
        // NOLINTNEXTLINE(performance-no-int-to-ptr): a handle is an opaque number that is typed as a pointer.
        const auto handle = reinterpret_cast<Handle>(++issued);
        objects_.emplace(handle, std::move(object));
        return handle;
    }
    Object& operator[](Handle handle) {
        require(objects_.contains(handle), XR_ERROR_HANDLE_INVALID, "the handle is not live");
        return objects_.at(handle);
    }
    void remove(Handle handle) {
        require(objects_.erase(handle) == 1, XR_ERROR_HANDLE_INVALID, "the handle is not live");
    }
    std::map<Handle, Object>& all() { return objects_; }

private:
    static inline std::uintptr_t issued = 0;
    std::map<Handle, Object> objects_;
};

/// The runtime's half of the two-call idiom. `store` copies one item, and must leave `type` and `next` alone.
template <typename Items, typename Out, typename Store>
XrResult fill(const Items& items, std::uint32_t capacity, std::uint32_t* count, Out* out, Store store) {
    *count = static_cast<std::uint32_t>(std::size(items));
    if (capacity == 0) {
        return XR_SUCCESS;
    }
    if (capacity < *count) {
        return XR_ERROR_SIZE_INSUFFICIENT;
    }
    for (const auto& item : items) {
        store(*out++, item);
    }
    return XR_SUCCESS;
}

template <typename Items, typename Out>
XrResult fill(const Items& items, std::uint32_t capacity, std::uint32_t* count, Out* out) {
    return fill(items, capacity, count, out, [](Out& slot, const auto& item) { slot = item; });
}

inline XrResult fill_text(const std::string& text, std::uint32_t capacity, std::uint32_t* count, char* out) {
    return fill(std::string_view(text.c_str(), text.size() + 1), capacity, count, out);
}

inline void copy_text(std::string_view text, char* out, std::size_t capacity) {
    out[text.copy(out, capacity - 1)] = '\0';
}

/// Runs one command under the runtime's lock, and turns a refusal into its result.
XrResult dispatch(std::string_view name, const std::function<XrResult()>& command);

using Commands = std::map<std::string_view, PFN_xrVoidFunction>;

/// An entry of `Commands` for the function of that name, whose signature is checked against the API's.
#define COMMAND(name)                                                                                                  \
    {                                                                                                                  \
        #name, reinterpret_cast<PFN_xrVoidFunction>(static_cast<PFN_##name>(                                           \
                   [](auto... arguments) { return dispatch(#name, [&] { return name(arguments...); }); }))             \
    }

Commands action_commands();
Commands frame_commands();
Commands graphics_commands();
Commands instance_commands();
Commands session_commands();
Commands space_commands();
Commands swapchain_commands();

} // namespace scripted_xr
