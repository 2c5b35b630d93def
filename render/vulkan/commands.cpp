#include "render/vulkan/commands.hpp"

namespace trihedra::vulkan {

Commands::Commands(const Device& device)
    : device_(device),
      pool_(CommandPool::make(device.get(), VkCommandPoolCreateInfo{.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                                                    .flags = VK_COMMAND_POOL_CREATE_TRANSIENT_BIT,
                                                                    .queueFamilyIndex = device.gpu().queue_family})),
      finished_(Fence::make(device.get(), VkFenceCreateInfo{.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO})) {
    const VkCommandBufferAllocateInfo info{
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, .commandPool = pool_.get(), .commandBufferCount = 1};
    check(vkAllocateCommandBuffers(device.get(), &info, &buffer_), "make a command buffer");
}

VkCommandBuffer Commands::begin() {
    wait();
    check(vkResetCommandPool(device_.get(), pool_.get(), 0), "start a frame");
    const VkCommandBufferBeginInfo info{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
                                        .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
    check(vkBeginCommandBuffer(buffer_, &info), "start a frame");
    return buffer_;
}

void Commands::submit(const Semaphores& semaphores) {
    check(vkEndCommandBuffer(buffer_), "record a frame");
    const VkPipelineStageFlags wait_stage = VK_PIPELINE_STAGE_TRANSFER_BIT;
    device_.submit({.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                    .waitSemaphoreCount = semaphores.wait ? 1U : 0U,
                    .pWaitSemaphores = &semaphores.wait,
                    .pWaitDstStageMask = &wait_stage,
                    .commandBufferCount = 1,
                    .pCommandBuffers = &buffer_,
                    .signalSemaphoreCount = semaphores.signal ? 1U : 0U,
                    .pSignalSemaphores = &semaphores.signal},
                   finished_.get());
    in_flight_ = true;
}

void Commands::wait() {
    if (in_flight_) {
        check(vkWaitForFences(device_.get(), 1, finished_.address(), VK_TRUE, UINT64_MAX), "finish a frame");
        check(vkResetFences(device_.get(), 1, finished_.address()), "finish a frame");
        in_flight_ = false;
    }
}

void begin_pass(VkCommandBuffer commands, const VkRenderPassBeginInfo& info) {
    vkCmdBeginRenderPass(commands, &info, VK_SUBPASS_CONTENTS_INLINE);
    const auto [width, height] = info.renderArea.extent;
    const VkViewport viewport{0, 0, static_cast<float>(width), static_cast<float>(height), 0, 1};
    vkCmdSetViewport(commands, 0, 1, &viewport);
    vkCmdSetScissor(commands, 0, 1, &info.renderArea);
}

void memory_barrier(VkCommandBuffer commands, const Use& before, const Use& after) {
    const VkMemoryBarrier barrier{
        .sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER, .srcAccessMask = before.access, .dstAccessMask = after.access};
    vkCmdPipelineBarrier(commands, before.stage, after.stage, 0, 1, &barrier, 0, nullptr, 0, nullptr);
}

void image_barrier(VkCommandBuffer commands, VkImage image, const Use& before, const Use& after,
                   VkImageAspectFlags aspect) {
    const VkImageMemoryBarrier barrier{.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                       .srcAccessMask = before.access,
                                       .dstAccessMask = after.access,
                                       .oldLayout = before.layout,
                                       .newLayout = after.layout,
                                       .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                       .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                       .image = image,
                                       .subresourceRange = {aspect, 0, 1, 0, VK_REMAINING_ARRAY_LAYERS}};
    vkCmdPipelineBarrier(commands, before.stage, after.stage, 0, 0, nullptr, 0, nullptr, 1, &barrier);
}

} // namespace trihedra::vulkan
