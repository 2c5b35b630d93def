#pragma once

#include <vulkan/vulkan_core.h>

#include <functional>
#include <memory>
#include <optional>
#include <span>

namespace trihedra::vulkan {

/// 1.1 has multiview, and is all that standalone headsets promise.
inline constexpr std::uint32_t api_version = VK_API_VERSION_1_1;

/// A GPU, and its queue family that can draw.
struct Gpu {
    VkPhysicalDevice handle = VK_NULL_HANDLE;
    std::uint32_t queue_family = 0;
    VkPhysicalDeviceProperties properties{};

    bool is_software() const { return properties.deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU; }
};

class Instance {
public:
    /// Stands in for vkCreateInstance where someone else, such as a headset's runtime, must make the call.
    using Maker = std::function<VkResult(const VkInstanceCreateInfo&, VkInstance&)>;

    /// Enables those of `wanted_extensions` that are there.
    explicit Instance(std::span<const char* const> wanted_extensions = {}, const Maker& maker = {});

    VkInstance get() const { return handle_.get(); }

    /// The fastest GPU that the renderer can use and, given a surface, that can show pictures on it.
    Gpu best_gpu(VkSurfaceKHR surface = VK_NULL_HANDLE) const;

private:
    struct Destroy {
        void operator()(VkInstance instance) const { vkDestroyInstance(instance, nullptr); }
    };
    std::unique_ptr<VkInstance_T, Destroy> handle_;
};

/// Nothing if the renderer cannot use this GPU.
std::optional<Gpu> usable_gpu(VkPhysicalDevice handle, VkSurfaceKHR surface = VK_NULL_HANDLE);

} // namespace trihedra::vulkan
