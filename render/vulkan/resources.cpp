#include "render/vulkan/resources.hpp"

namespace trihedra::vulkan {
namespace {

ImageView make_view(const Device& device, VkImage image, const TextureShape& shape) {
    return ImageView::make(
        device.get(),
        VkImageViewCreateInfo{.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                              .image = image,
                              .viewType = shape.layers > 1 ? VK_IMAGE_VIEW_TYPE_2D_ARRAY : VK_IMAGE_VIEW_TYPE_2D,
                              .format = shape.format,
                              .subresourceRange = {shape.aspect, 0, 1, 0, shape.layers}});
}

} // namespace

Buffer::Buffer(const Device& device, VkDeviceSize size, VkBufferUsageFlags usage, Place place)
    : handle_(BufferHandle::make(
          device.get(),
          VkBufferCreateInfo{.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = size, .usage = usage})) {
    VkMemoryRequirements needs{};
    vkGetBufferMemoryRequirements(device.get(), get(), &needs);
    constexpr VkMemoryPropertyFlags mappable =
        VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
    memory_ = place == Place::gpu
                  ? device.allocate(needs, 0, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT)
                  : device.allocate(needs, mappable, place == Place::download ? VK_MEMORY_PROPERTY_HOST_CACHED_BIT : 0);
    check(vkBindBufferMemory(device.get(), get(), memory_.get(), 0), "make a buffer");
    if (place != Place::gpu) {
        void* mapped = nullptr;
        check(vkMapMemory(device.get(), memory_.get(), 0, VK_WHOLE_SIZE, 0, &mapped), "map a buffer");
        bytes_ = {static_cast<std::byte*>(mapped), size};
    }
}

Texture::Texture(const Device& device, const TextureShape& shape, VkImageUsageFlags usage)
    : image_(ImageHandle::make(device.get(), VkImageCreateInfo{.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                                               .imageType = VK_IMAGE_TYPE_2D,
                                                               .format = shape.format,
                                                               .extent = {shape.extent.width, shape.extent.height, 1},
                                                               .mipLevels = 1,
                                                               .arrayLayers = shape.layers,
                                                               .samples = shape.samples,
                                                               .usage = usage})) {
    VkMemoryRequirements needs{};
    vkGetImageMemoryRequirements(device.get(), image(), &needs);
    // A tiling GPU need never back a transient attachment with real memory.
    const bool transient = usage & VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT;
    memory_ = device.allocate(needs, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT,
                              transient ? VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT : 0);
    check(vkBindImageMemory(device.get(), image(), memory_.get(), 0), "make an image");
    view_ = make_view(device, image(), shape);
}

} // namespace trihedra::vulkan
