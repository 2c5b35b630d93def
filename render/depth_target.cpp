#include "render/depth_target.hpp"

#include "render/vulkan/commands.hpp"

namespace trihedra::render {
namespace {

vulkan::RenderPass make_pass(VkDevice device, VkFormat format) {
    const VkAttachmentReference depth{0, VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL};
    const VkAttachmentDescription attachment{.format = format,
                                             .samples = VK_SAMPLE_COUNT_1_BIT,
                                             .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
                                             .storeOp = VK_ATTACHMENT_STORE_OP_STORE,
                                             .stencilLoadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
                                             .stencilStoreOp = VK_ATTACHMENT_STORE_OP_DONT_CARE,
                                             .finalLayout = depth.layout};
    const VkSubpassDescription subpass{.pipelineBindPoint = VK_PIPELINE_BIND_POINT_GRAPHICS,
                                       .pDepthStencilAttachment = &depth};
    const VkSubpassDependency after_its_owner{
        VK_SUBPASS_EXTERNAL,
        0,
        VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
        VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT,
        VK_ACCESS_MEMORY_WRITE_BIT,
        VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT};
    return vulkan::RenderPass::make(device, VkRenderPassCreateInfo{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                                                                   .attachmentCount = 1,
                                                                   .pAttachments = &attachment,
                                                                   .subpassCount = 1,
                                                                   .pSubpasses = &subpass,
                                                                   .dependencyCount = 1,
                                                                   .pDependencies = &after_its_owner});
}

} // namespace

DepthTarget::DepthTarget(const vulkan::Device& device, std::span<const VkImage> images,
                         const vulkan::TextureShape& shape)
    : shape_(shape), pass_(make_pass(device.get(), shape.format)) {
    for (VkImage image : images) {
        for (std::uint32_t view = 0; view < shape.layers; ++view) {
            Layer& layer = layers_.emplace_back();
            layer.view = vulkan::ImageView::make(
                device.get(), VkImageViewCreateInfo{.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                                    .image = image,
                                                    .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                                    .format = shape.format,
                                                    .subresourceRange = {VK_IMAGE_ASPECT_DEPTH_BIT, 0, 1, view, 1}});
            layer.framebuffer = vulkan::Framebuffer::make(
                device.get(), VkFramebufferCreateInfo{.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                                                      .renderPass = pass(),
                                                      .attachmentCount = 1,
                                                      .pAttachments = layer.view.address(),
                                                      .width = shape.extent.width,
                                                      .height = shape.extent.height,
                                                      .layers = 1});
        }
    }
}

void DepthTarget::record(VkCommandBuffer commands, std::uint32_t image_index,
                         const std::function<void(std::uint32_t)>& paint) const {
    for (std::uint32_t view = 0; view < shape_.layers; ++view) {
        const VkClearValue far{.depthStencil = {1, 0}};
        vulkan::begin_pass(commands, {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                      .renderPass = pass(),
                                      .framebuffer = layers_.at(image_index * shape_.layers + view).framebuffer.get(),
                                      .renderArea = {{0, 0}, shape_.extent},
                                      .clearValueCount = 1,
                                      .pClearValues = &far});
        paint(view);
        vkCmdEndRenderPass(commands);
    }
}

} // namespace trihedra::render
