#pragma once

#include "render/vulkan/handle.hpp"
#include "render/vulkan/instance.hpp"

#include <mutex>

namespace trihedra::vulkan {

/// A logical device with one queue. Its instance must outlive it.
class Device {
public:
    /// Stands in for vkCreateDevice where someone else, such as a headset's runtime, must make the call.
    using Maker = std::function<VkResult(const VkDeviceCreateInfo&, VkDevice&)>;

    explicit Device(const Gpu& gpu, std::span<const char* const> extensions = {}, const Maker& maker = {});

    VkDevice get() const { return handle_.get(); }
    const Gpu& gpu() const { return gpu_; }

    /// Hold this around any call that may use the queue, an OpenXR runtime's included.
    [[nodiscard]] std::unique_lock<std::mutex> lock_queue() const { return std::unique_lock(queue_mutex_); }

    void submit(const VkSubmitInfo& info, VkFence fence) const;
    VkResult present(const VkPresentInfoKHR& info) const;

    /// Never throws, so that destructors can call it: a lost device is idle too.
    void wait_idle() const;

    /// Memory that has all of `required`, and `preferred` as well if there is such a kind.
    Memory allocate(const VkMemoryRequirements& needs, VkMemoryPropertyFlags required,
                    VkMemoryPropertyFlags preferred) const;

private:
    struct Destroy {
        void operator()(VkDevice device) const { vkDestroyDevice(device, nullptr); }
    };
    Gpu gpu_;
    VkPhysicalDeviceMemoryProperties memory_{};
    std::unique_ptr<VkDevice_T, Destroy> handle_;
    VkQueue queue_ = VK_NULL_HANDLE;
    mutable std::mutex queue_mutex_;
};

} // namespace trihedra::vulkan
