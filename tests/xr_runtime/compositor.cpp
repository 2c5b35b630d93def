#include "compositor.hpp"

#include "render/vulkan/commands.hpp"

namespace scripted_xr {
namespace {

using namespace trihedra::vulkan;

constexpr Use unused{VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, 0};
constexpr Use attachment{VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT,
                         VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
constexpr Use depth_attachment{attachment.stage, attachment.access, VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL};
constexpr Use blit_source{VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_READ_BIT,
                          VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL};
constexpr Use blit_target{VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_WRITE_BIT, VK_IMAGE_LAYOUT_GENERAL};
constexpr Use read_by_host{VK_PIPELINE_STAGE_HOST_BIT, VK_ACCESS_HOST_READ_BIT, VK_IMAGE_LAYOUT_GENERAL};

VkImageCreateInfo image_info(VkFormat format, std::uint32_t width, std::uint32_t height, VkImageUsageFlags usage) {
    return {.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
            .imageType = VK_IMAGE_TYPE_2D,
            .format = format,
            .extent = {width, height, 1},
            .mipLevels = 1,
            .arrayLayers = 1,
            .samples = VK_SAMPLE_COUNT_1_BIT,
            .usage = usage};
}

} // namespace

Compositor::Compositor(const XrGraphicsBindingVulkan2KHR& binding)
    : device_(binding.device),
      pool_(CommandPool::make(device_, VkCommandPoolCreateInfo{.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                                               .queueFamilyIndex = binding.queueFamilyIndex})) {
    vkGetDeviceQueue(device_, binding.queueFamilyIndex, binding.queueIndex, &queue_);
    vkGetPhysicalDeviceMemoryProperties(binding.physicalDevice, &memory_);
}

Picture Compositor::make_swapchain_image(const XrSwapchainCreateInfo& info) {
    VkImageCreateInfo image =
        image_info(static_cast<VkFormat>(info.format), info.width, info.height, VK_IMAGE_USAGE_TRANSFER_SRC_BIT);
    const bool is_depth = (info.usageFlags & XR_SWAPCHAIN_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT) != 0;
    image.usage |= is_depth ? VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT : VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
    image.arrayLayers = info.arraySize;
    image.usage |= info.usageFlags & XR_SWAPCHAIN_USAGE_TRANSFER_DST_BIT ? VK_IMAGE_USAGE_TRANSFER_DST_BIT : 0;
    image.usage |= info.usageFlags & XR_SWAPCHAIN_USAGE_SAMPLED_BIT ? VK_IMAGE_USAGE_SAMPLED_BIT : 0;
    Picture picture = make_picture(image, 0);
    run([&](VkCommandBuffer commands) {
        is_depth ? image_barrier(commands, picture.image.get(), unused, depth_attachment, VK_IMAGE_ASPECT_DEPTH_BIT)
                 : image_barrier(commands, picture.image.get(), unused, attachment);
    });
    return picture;
}

trihedra::Image Compositor::read(const Picture& source, const XrSwapchainSubImage& part) {
    const auto [width, height] = part.imageRect.extent;
    const auto [left, top] = part.imageRect.offset;
    VkImageCreateInfo info = image_info(VK_FORMAT_R8G8B8A8_SRGB, width, height, VK_IMAGE_USAGE_TRANSFER_DST_BIT);
    info.tiling = VK_IMAGE_TILING_LINEAR;
    const Picture copy = make_picture(info, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
    const VkImageBlit region{{VK_IMAGE_ASPECT_COLOR_BIT, 0, part.imageArrayIndex, 1},
                             {{left, top, 0}, {left + width, top + height, 1}},
                             {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
                             {{0, 0, 0}, {width, height, 1}}};
    run([&](VkCommandBuffer commands) {
        image_barrier(commands, source.image.get(), attachment, blit_source);
        image_barrier(commands, copy.image.get(), unused, blit_target);
        vkCmdBlitImage(commands, source.image.get(), blit_source.layout, copy.image.get(), blit_target.layout, 1,
                       &region, VK_FILTER_NEAREST);
        image_barrier(commands, source.image.get(), blit_source, attachment);
        image_barrier(commands, copy.image.get(), blit_target, read_by_host);
    });

    const VkImageSubresource whole{VK_IMAGE_ASPECT_COLOR_BIT, 0, 0};
    VkSubresourceLayout layout{};
    vkGetImageSubresourceLayout(device_, copy.image.get(), &whole, &layout);
    void* mapped = nullptr;
    check(vkMapMemory(device_, copy.memory.get(), 0, VK_WHOLE_SIZE, 0, &mapped), "read an eye");
    trihedra::Image image{width, height, {}};
    for (int y = 0; y < height; ++y) {
        const auto* row = static_cast<const std::uint8_t*>(mapped) + layout.offset + y * layout.rowPitch;
        image.rgba.insert(image.rgba.end(), row, row + 4 * width);
    }
    return image;
}

std::vector<float> Compositor::read_depth(const Picture& source, const XrSwapchainSubImage& part) {
    const auto width = static_cast<std::uint32_t>(part.imageRect.extent.width);
    const auto height = static_cast<std::uint32_t>(part.imageRect.extent.height);
    std::vector<float> depths(std::size_t{width} * height);
    const auto buffer = BufferHandle::make(device_, VkBufferCreateInfo{.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                                                                       .size = depths.size() * sizeof(float),
                                                                       .usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT});
    VkMemoryRequirements needs{};
    vkGetBufferMemoryRequirements(device_, buffer.get(), &needs);
    const Memory memory = allocate(needs, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
    check(vkBindBufferMemory(device_, buffer.get(), memory.get(), 0), "read depth");
    const VkBufferImageCopy region{.imageSubresource = {VK_IMAGE_ASPECT_DEPTH_BIT, 0, part.imageArrayIndex, 1},
                                   .imageExtent = {width, height, 1}};
    run([&](VkCommandBuffer commands) {
        image_barrier(commands, source.image.get(), depth_attachment, blit_source, VK_IMAGE_ASPECT_DEPTH_BIT);
        vkCmdCopyImageToBuffer(commands, source.image.get(), blit_source.layout, buffer.get(), 1, &region);
        image_barrier(commands, source.image.get(), blit_source, depth_attachment, VK_IMAGE_ASPECT_DEPTH_BIT);
        memory_barrier(commands, blit_target, read_by_host);
    });
    void* mapped = nullptr;
    check(vkMapMemory(device_, memory.get(), 0, VK_WHOLE_SIZE, 0, &mapped), "read depth");
    std::copy_n(static_cast<const float*>(mapped), depths.size(), depths.begin());
    return depths;
}

Picture Compositor::make_picture(const VkImageCreateInfo& info, VkMemoryPropertyFlags properties) const {
    Picture picture{.image = ImageHandle::make(device_, info)};
    VkMemoryRequirements needs{};
    vkGetImageMemoryRequirements(device_, picture.image.get(), &needs);
    picture.memory = allocate(needs, properties);
    check(vkBindImageMemory(device_, picture.image.get(), picture.memory.get(), 0), "make an image");
    return picture;
}

Memory Compositor::allocate(const VkMemoryRequirements& needs, VkMemoryPropertyFlags properties) const {
    for (std::uint32_t type = 0; type < memory_.memoryTypeCount; ++type) {
        if ((needs.memoryTypeBits >> type & 1U) &&
            (memory_.memoryTypes[type].propertyFlags & properties) == properties) {
            return Memory::make(
                device_, VkMemoryAllocateInfo{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, needs.size, type});
        }
    }
    throw std::runtime_error("the GPU has no memory for such an image");
}

void Compositor::run(const std::function<void(VkCommandBuffer)>& record) {
    const VkCommandBufferAllocateInfo allocation{
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, .commandPool = pool_.get(), .commandBufferCount = 1};
    const VkCommandBufferBeginInfo begin{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    VkCommandBuffer commands = VK_NULL_HANDLE;
    check(vkAllocateCommandBuffers(device_, &allocation, &commands), "composite");
    check(vkBeginCommandBuffer(commands, &begin), "composite");
    record(commands);
    check(vkEndCommandBuffer(commands), "composite");
    const VkSubmitInfo submit{
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &commands};
    check(vkQueueSubmit(queue_, 1, &submit, VK_NULL_HANDLE), "composite");
    check(vkQueueWaitIdle(queue_), "composite");
    vkFreeCommandBuffers(device_, pool_.get(), 1, &commands);
}

} // namespace scripted_xr
