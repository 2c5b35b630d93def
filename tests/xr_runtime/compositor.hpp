#pragma once

#include "api.hpp"
#include "render/output/image.hpp"
#include "render/vulkan/handle.hpp"

namespace scripted_xr {

struct Picture {
    trihedra::vulkan::Memory memory;
    trihedra::vulkan::ImageHandle image;
};

/// The runtime's own Vulkan work, done on the application's device and queue as the extension allows.
class Compositor {
public:
    explicit Compositor(const XrGraphicsBindingVulkan2KHR& binding);

    /// It allows only the uses asked for, and being read, so that the validation layer catches any other.
    Picture make_swapchain_image(const XrSwapchainCreateInfo& info);

    /// What the wearer would see: a format that is not sRGB counts as linear. The validation layer objects unless the
    /// image was released in attachment layout.
    trihedra::Image read(const Picture& source, const XrSwapchainSubImage& part);

    std::vector<float> read_depth(const Picture& source, const XrSwapchainSubImage& part);

    /// Submits what is recorded, and waits for the queue.
    void run(const std::function<void(VkCommandBuffer)>& record);

private:
    Picture make_picture(const VkImageCreateInfo& info, VkMemoryPropertyFlags properties) const;
    trihedra::vulkan::Memory allocate(const VkMemoryRequirements& needs, VkMemoryPropertyFlags properties) const;

    VkDevice device_;
    VkQueue queue_ = VK_NULL_HANDLE;
    VkPhysicalDeviceMemoryProperties memory_{};
    trihedra::vulkan::CommandPool pool_;
};

} // namespace scripted_xr
