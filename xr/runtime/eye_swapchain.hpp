#pragma once

#include "render/renderer.hpp"
#include "xr/runtime/image_chain.hpp"

namespace trihedra::xr {

/// The runtime's images for both eyes, with their depth where it takes that, and the renderer that fills them.
class EyeSwapchain {
public:
    EyeSwapchain(const Runtime& runtime, const Session& session, const vulkan::Device& device);

    VkExtent2D extent() const { return extent_; }

    /// Returns the views to end the frame with. If the runtime has no image free in time they are the last ones drawn,
    /// which it can reproject.
    std::span<const XrCompositionLayerProjectionView> draw(const Scene& scene, std::span<const Camera> cameras,
                                                           const Eyes& eyes);

private:
    VkExtent2D extent_;
    VkFormat format_;
    ImageChain colour_;
    std::optional<ImageChain> depth_;
    render::Renderer renderer_; ///< after the images, since its destructor waits for the GPU
    std::vector<XrCompositionLayerProjectionView> views_;
    std::array<XrCompositionLayerDepthInfoKHR, 2> depths_{};
};

} // namespace trihedra::xr
