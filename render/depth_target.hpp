#pragma once

#include "render/vulkan/resources.hpp"

namespace trihedra::render {

/// A pass that fills someone else's depth images, a layer at a time. Vulkan 1.1 cannot resolve multisampled depth, so
/// what is opaque is drawn into them a second time.
class DepthTarget {
public:
    DepthTarget(const vulkan::Device& device, std::span<const VkImage> images, const vulkan::TextureShape& shape);

    /// `paint` records the contents of each layer, given its view. The image is left in attachment layout.
    void record(VkCommandBuffer commands, std::uint32_t image_index,
                const std::function<void(std::uint32_t)>& paint) const;

    VkRenderPass pass() const { return pass_.get(); }

private:
    struct Layer {
        vulkan::ImageView view;
        vulkan::Framebuffer framebuffer;
    };

    vulkan::TextureShape shape_;
    vulkan::RenderPass pass_;
    std::vector<Layer> layers_; ///< image by image
};

} // namespace trihedra::render
