#include "render/target.hpp"

#include "render/vulkan/commands.hpp"

#include <array>

namespace trihedra::render {
namespace {

using vulkan::count_of;

/// Vulkan promises one of these two.
VkFormat choose_depth_format(const vulkan::Device& device) {
    VkFormatProperties properties{};
    vkGetPhysicalDeviceFormatProperties(device.gpu().handle, VK_FORMAT_D32_SFLOAT, &properties);
    const bool offered = properties.optimalTilingFeatures & VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT;
    return offered ? VK_FORMAT_D32_SFLOAT : VK_FORMAT_X8_D24_UNORM_PACK32;
}

VkAttachmentDescription attachment(VkFormat format, VkAttachmentLoadOp load, VkAttachmentStoreOp store,
                                   VkImageLayout final_layout) {
    return {.format = format,
            .samples = Target::samples,
            .loadOp = load,
            .storeOp = store,
            .stencilLoadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
            .stencilStoreOp = VK_ATTACHMENT_STORE_OP_DONT_CARE,
            .initialLayout = VK_IMAGE_LAYOUT_UNDEFINED,
            .finalLayout = final_layout};
}

vulkan::RenderPass make_pass(const vulkan::Device& device, const TargetFormat& format, VkFormat depth_format) {
    const VkAttachmentReference colour{0, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
    const VkAttachmentReference depth{1, VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL};
    const std::array attachments{
        attachment(format.colour, VK_ATTACHMENT_LOAD_OP_DONT_CARE, VK_ATTACHMENT_STORE_OP_STORE,
                   VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL),
        attachment(depth_format, VK_ATTACHMENT_LOAD_OP_CLEAR, VK_ATTACHMENT_STORE_OP_DONT_CARE, depth.layout)};
    const VkSubpassDescription subpass{.pipelineBindPoint = VK_PIPELINE_BIND_POINT_GRAPHICS,
                                       .colorAttachmentCount = 1,
                                       .pColorAttachments = &colour,
                                       .pDepthStencilAttachment = &depth};

    // Passes share the multisampled images, so each waits until the last has been drawn and resolved.
    constexpr VkPipelineStageFlags drawing = VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT |
                                             VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT |
                                             VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT;
    constexpr VkPipelineStageFlags resolving = VK_PIPELINE_STAGE_TRANSFER_BIT;
    constexpr VkAccessFlags writes =
        VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT;
    constexpr VkAccessFlags reads = VK_ACCESS_COLOR_ATTACHMENT_READ_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT;
    const std::array dependencies{
        VkSubpassDependency{VK_SUBPASS_EXTERNAL, 0, drawing | resolving, drawing, writes, writes | reads},
        VkSubpassDependency{0, VK_SUBPASS_EXTERNAL, drawing, resolving, writes, VK_ACCESS_TRANSFER_READ_BIT}};

    const std::uint32_t all_views = (1U << format.views) - 1;
    const VkRenderPassMultiviewCreateInfo multiview{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_MULTIVIEW_CREATE_INFO,
                                                    .subpassCount = 1,
                                                    .pViewMasks = &all_views,
                                                    .correlationMaskCount = 1,
                                                    .pCorrelationMasks = &all_views};
    return vulkan::RenderPass::make(device.get(),
                                    VkRenderPassCreateInfo{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                                                           .pNext = format.multiview ? &multiview : nullptr,
                                                           .attachmentCount = count_of(attachments),
                                                           .pAttachments = attachments.data(),
                                                           .subpassCount = 1,
                                                           .pSubpasses = &subpass,
                                                           .dependencyCount = count_of(dependencies),
                                                           .pDependencies = dependencies.data()});
}

} // namespace

bool suits_multiview(const vulkan::Gpu& gpu) {
    return !gpu.is_software();
}

Target::Target(const vulkan::Device& device, const TargetFormat& format)
    : device_(device), format_(format), views_per_pass_(format.multiview ? format.views : 1),
      depth_format_(choose_depth_format(device)), pass_(make_pass(device, format, depth_format_)) {}

void Target::set_images(std::span<const VkImage> images, VkExtent2D extent) {
    images_.assign(images.begin(), images.end());
    extent_ = extent;
    // The old ones go first: at a headset's size, two sets of samples might not fit.
    framebuffer_ = {};
    colour_ = {};
    depth_ = {};
    colour_ = vulkan::Texture(device_, {format_.colour, extent, views_per_pass_, samples},
                              VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT);
    depth_ = vulkan::Texture(device_, {depth_format_, extent, views_per_pass_, samples, VK_IMAGE_ASPECT_DEPTH_BIT},
                             VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT);
    const std::array attachments{colour_.view(), depth_.view()};
    framebuffer_ = vulkan::Framebuffer::make(device_.get(),
                                             VkFramebufferCreateInfo{.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                                                                     .renderPass = pass(),
                                                                     .attachmentCount = count_of(attachments),
                                                                     .pAttachments = attachments.data(),
                                                                     .width = extent.width,
                                                                     .height = extent.height,
                                                                     .layers = 1});
}

void Target::begin_pass(VkCommandBuffer commands) const {
    const std::array clears{VkClearValue{}, VkClearValue{.depthStencil = {1, 0}}};
    const VkRenderPassBeginInfo info{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                     .renderPass = pass(),
                                     .framebuffer = framebuffer_.get(),
                                     .renderArea = {{0, 0}, extent_},
                                     .clearValueCount = count_of(clears),
                                     .pClearValues = clears.data()};
    vulkan::begin_pass(commands, info);
}

void Target::record(VkCommandBuffer commands, std::uint32_t image_index,
                    const std::function<void(std::uint32_t)>& paint) const {
    VkImage image = images_.at(image_index);
    const vulkan::Use before{VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_ACCESS_MEMORY_WRITE_BIT};
    const vulkan::Use resolve{VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_WRITE_BIT,
                              VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL};
    const vulkan::Use after{VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT,
                            format_.final_layout};

    vulkan::image_barrier(commands, image, before, resolve);
    for (std::uint32_t first_view = 0; first_view < format_.views; first_view += views_per_pass_) {
        begin_pass(commands);
        paint(first_view);
        vkCmdEndRenderPass(commands);
        const VkImageResolve region{.srcSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, views_per_pass_},
                                    .dstSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, first_view, views_per_pass_},
                                    .extent = {extent_.width, extent_.height, 1}};
        vkCmdResolveImage(commands, colour_.image(), VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, image, resolve.layout, 1,
                          &region);
    }
    vulkan::image_barrier(commands, image, resolve, after);
}

} // namespace trihedra::render
