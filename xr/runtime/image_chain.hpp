#pragma once

#include "render/vulkan/resources.hpp"
#include "xr/runtime/session.hpp"

namespace trihedra::xr {

/// One of the runtime's swapchains, with a layer for each eye.
class ImageChain {
public:
    ImageChain(const Session& session, const vulkan::Device& device, const vulkan::TextureShape& shape,
               XrSwapchainUsageFlags usage);

    std::vector<VkImage> images() const;
    XrSwapchainSubImage layer(std::uint32_t eye) const;

    /// The index of the image to draw on. After a timeout there is none, and the next call waits for the same image.
    std::optional<std::uint32_t> wait();
    void release();

private:
    const vulkan::Device& device_;
    VkExtent2D extent_;
    SwapchainHandle handle_;
    std::optional<std::uint32_t> acquired_;
};

} // namespace trihedra::xr
