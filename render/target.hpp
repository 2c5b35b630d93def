#pragma once

#include "render/vulkan/resources.hpp"

namespace trihedra::render {

struct TargetFormat {
    VkFormat colour = VK_FORMAT_R8G8B8A8_SRGB; ///< it is given linear values
    std::uint32_t views = 1;                   ///< one layer of each image for each camera
    VkImageLayout final_layout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
    bool multiview = false; ///< all views in one pass, rather than a pass for each
};

/// False for a software GPU. It gains nothing by multiview, and that of Mesa 22 loses clipped triangles from all
/// views but the first.
bool suits_multiview(const vulkan::Gpu& gpu);

/// The render pass: views are drawn multisampled, and resolved into an image that someone else owns.
class Target {
public:
    /// Every Vulkan GPU offers four.
    static constexpr VkSampleCountFlagBits samples = VK_SAMPLE_COUNT_4_BIT;

    Target(const vulkan::Device& device, const TargetFormat& format);

    /// Only while no frame is in flight. The images must allow transfers to them.
    void set_images(std::span<const VkImage> images, VkExtent2D extent);

    /// Records the passes that fill one image. `paint` records the contents of each, given its first view.
    void record(VkCommandBuffer commands, std::uint32_t image_index,
                const std::function<void(std::uint32_t)>& paint) const;

    VkRenderPass pass() const { return pass_.get(); }
    VkExtent2D extent() const { return extent_; }

private:
    void begin_pass(VkCommandBuffer commands) const;

    const vulkan::Device& device_;
    TargetFormat format_;
    std::uint32_t views_per_pass_;
    VkFormat depth_format_;
    vulkan::RenderPass pass_;
    VkExtent2D extent_{};
    vulkan::Texture colour_;
    vulkan::Texture depth_;
    vulkan::Framebuffer framebuffer_;
    std::vector<VkImage> images_;
};

} // namespace trihedra::render
