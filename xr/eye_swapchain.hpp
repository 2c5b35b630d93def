#pragma once

#include "render/renderer.hpp"
#include "xr/session.hpp"

namespace trihedra::xr {

/// The runtime's images for both eyes, as two layers of one swapchain, and the renderer that fills them.
class EyeSwapchain {
public:
    EyeSwapchain(const Runtime& runtime, const Session& session, const vulkan::Device& device);

    VkExtent2D extent() const { return extent_; }

    /// Returns the views to end the frame with. If the runtime has no image free in time they are the last ones drawn,
    /// which it can reproject.
    std::span<const XrCompositionLayerProjectionView> draw(const Scene& scene, std::span<const Camera> cameras,
                                                           const Eyes& eyes);

private:
    bool wait_for_image();
    void release_image();

    const vulkan::Device& device_;
    VkExtent2D extent_;
    VkFormat format_;
    SwapchainHandle handle_;
    render::Renderer renderer_; ///< after the swapchain, since its destructor waits for the GPU
    std::optional<std::uint32_t> acquired_;
    std::vector<XrCompositionLayerProjectionView> views_;
};

} // namespace trihedra::xr
