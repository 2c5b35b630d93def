#include "render/vulkan/device.hpp"

namespace trihedra::vulkan {

Device::Device(const Gpu& gpu, std::span<const char* const> extensions, const Maker& maker) : gpu_(gpu) {
    const float priority = 1;
    const VkDeviceQueueCreateInfo queue{.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                        .queueFamilyIndex = gpu.queue_family,
                                        .queueCount = 1,
                                        .pQueuePriorities = &priority};
    VkPhysicalDeviceMultiviewFeatures multiview{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTIVIEW_FEATURES,
                                                .multiview = VK_TRUE};
    const VkDeviceCreateInfo info{.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                  .pNext = &multiview,
                                  .queueCreateInfoCount = 1,
                                  .pQueueCreateInfos = &queue,
                                  .enabledExtensionCount = count_of(extensions),
                                  .ppEnabledExtensionNames = extensions.data()};
    VkDevice device = VK_NULL_HANDLE;
    check(maker ? maker(info, device) : vkCreateDevice(gpu.handle, &info, nullptr, &device), "open the GPU");
    handle_.reset(device);
    vkGetDeviceQueue(device, gpu.queue_family, 0, &queue_);
    vkGetPhysicalDeviceMemoryProperties(gpu.handle, &memory_);
}

void Device::submit(const VkSubmitInfo& info, VkFence fence) const {
    const auto lock = lock_queue();
    check(vkQueueSubmit(queue_, 1, &info, fence), "draw");
}

VkResult Device::present(const VkPresentInfoKHR& info) const {
    const auto lock = lock_queue();
    return vkQueuePresentKHR(queue_, &info);
}

void Device::wait_idle() const {
    const auto lock = lock_queue();
    vkQueueWaitIdle(queue_);
}

Memory Device::allocate(const VkMemoryRequirements& needs, VkMemoryPropertyFlags required,
                        VkMemoryPropertyFlags preferred) const {
    for (const VkMemoryPropertyFlags flags : {required | preferred, required}) {
        for (std::uint32_t type = 0; type < memory_.memoryTypeCount; ++type) {
            if ((needs.memoryTypeBits >> type & 1U) && (memory_.memoryTypes[type].propertyFlags & flags) == flags) {
                return Memory::make(get(), VkMemoryAllocateInfo{.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                                                .allocationSize = needs.size,
                                                                .memoryTypeIndex = type});
            }
        }
    }
    throw DriverError({"Vulkan", "the GPU has no memory of a kind that drawing needs", "update your GPU's driver"});
}

} // namespace trihedra::vulkan
