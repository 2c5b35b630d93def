#pragma once

#include "render/vulkan/error.hpp"

#include <utility>

namespace trihedra::vulkan {

/// Owns one object of a device, which must outlive it.
template <typename Raw, auto create, auto destroy>
class Handle {
public:
    Handle() = default;
    Handle(VkDevice device, Raw adopted) : device_(device), raw_(adopted) {}

    template <typename Info>
    static Handle make(VkDevice device, const Info& info) {
        Raw raw = VK_NULL_HANDLE;
        check(create(device, &info, nullptr, &raw), "set up drawing");
        return {device, raw};
    }

    Handle(Handle&& other) noexcept : device_(other.device_), raw_(std::exchange(other.raw_, VK_NULL_HANDLE)) {}
    Handle& operator=(Handle&& other) noexcept {
        std::swap(device_, other.device_);
        std::swap(raw_, other.raw_);
        return *this;
    }
    ~Handle() {
        if (raw_ != VK_NULL_HANDLE) {
            destroy(device_, raw_, nullptr);
        }
    }

    Raw get() const { return raw_; }
    const Raw* address() const { return &raw_; }

private:
    VkDevice device_ = VK_NULL_HANDLE;
    Raw raw_ = VK_NULL_HANDLE;
};

using BufferHandle = Handle<VkBuffer, vkCreateBuffer, vkDestroyBuffer>;
using CommandPool = Handle<VkCommandPool, vkCreateCommandPool, vkDestroyCommandPool>;
using DescriptorPool = Handle<VkDescriptorPool, vkCreateDescriptorPool, vkDestroyDescriptorPool>;
using DescriptorSetLayout = Handle<VkDescriptorSetLayout, vkCreateDescriptorSetLayout, vkDestroyDescriptorSetLayout>;
using Fence = Handle<VkFence, vkCreateFence, vkDestroyFence>;
using Framebuffer = Handle<VkFramebuffer, vkCreateFramebuffer, vkDestroyFramebuffer>;
using ImageHandle = Handle<VkImage, vkCreateImage, vkDestroyImage>;
using ImageView = Handle<VkImageView, vkCreateImageView, vkDestroyImageView>;
using Memory = Handle<VkDeviceMemory, vkAllocateMemory, vkFreeMemory>;
using Pipeline = Handle<VkPipeline, vkCreateGraphicsPipelines, vkDestroyPipeline>;
using PipelineLayout = Handle<VkPipelineLayout, vkCreatePipelineLayout, vkDestroyPipelineLayout>;
using RenderPass = Handle<VkRenderPass, vkCreateRenderPass, vkDestroyRenderPass>;
using Sampler = Handle<VkSampler, vkCreateSampler, vkDestroySampler>;
using Semaphore = Handle<VkSemaphore, vkCreateSemaphore, vkDestroySemaphore>;
using ShaderModule = Handle<VkShaderModule, vkCreateShaderModule, vkDestroyShaderModule>;
using Swapchain = Handle<VkSwapchainKHR, vkCreateSwapchainKHR, vkDestroySwapchainKHR>;

/// A container's size as Vulkan counts.
template <typename Container>
std::uint32_t count_of(const Container& container) {
    return static_cast<std::uint32_t>(std::size(container));
}

} // namespace trihedra::vulkan
