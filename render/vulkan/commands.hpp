#pragma once

#include "render/vulkan/device.hpp"

namespace trihedra::vulkan {

/// What a submission waits for before its transfers, and what it signals. Either may be null.
struct Semaphores {
    VkSemaphore wait = VK_NULL_HANDLE;
    VkSemaphore signal = VK_NULL_HANDLE;
};

/// A command buffer that is recorded and submitted again and again.
class Commands {
public:
    explicit Commands(const Device& device);

    /// Waits for the last submission, and starts recording afresh.
    VkCommandBuffer begin();
    void submit(const Semaphores& semaphores = {});
    void wait();

private:
    const Device& device_;
    CommandPool pool_;
    VkCommandBuffer buffer_ = VK_NULL_HANDLE;
    Fence finished_;
    bool in_flight_ = false;
};

/// Also sets the viewport and the scissor to the whole of its area.
void begin_pass(VkCommandBuffer commands, const VkRenderPassBeginInfo& info);

/// One side of a barrier.
struct Use {
    VkPipelineStageFlags stage;
    VkAccessFlags access;
    VkImageLayout layout = VK_IMAGE_LAYOUT_UNDEFINED;
};

void memory_barrier(VkCommandBuffer commands, const Use& before, const Use& after);

/// For all its layers.
void image_barrier(VkCommandBuffer commands, VkImage image, const Use& before, const Use& after,
                   VkImageAspectFlags aspect = VK_IMAGE_ASPECT_COLOR_BIT);

} // namespace trihedra::vulkan
