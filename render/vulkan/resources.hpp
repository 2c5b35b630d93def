#pragma once

#include "render/vulkan/device.hpp"

#include <cstddef>

namespace trihedra::vulkan {

class Buffer {
public:
    enum class Place { gpu, upload, download };

    Buffer() = default;
    Buffer(const Device& device, VkDeviceSize size, VkBufferUsageFlags usage, Place place);

    VkBuffer get() const { return handle_.get(); }

    /// The mapped contents. Empty for a buffer on the GPU.
    std::span<std::byte> bytes() const { return bytes_; }

private:
    Memory memory_;
    BufferHandle handle_;
    std::span<std::byte> bytes_;
};

/// Part of a buffer that holds `count` vertices, indices or instances.
struct Slice {
    VkBuffer buffer = VK_NULL_HANDLE;
    VkDeviceSize offset = 0;
    std::uint32_t count = 0;
};

struct TextureShape {
    VkFormat format = VK_FORMAT_UNDEFINED;
    VkExtent2D extent{};
    std::uint32_t layers = 1;
    VkSampleCountFlagBits samples = VK_SAMPLE_COUNT_1_BIT;
    VkImageAspectFlags aspect = VK_IMAGE_ASPECT_COLOR_BIT;
};

/// An image with its memory and a view of all its layers.
class Texture {
public:
    Texture() = default;
    Texture(const Device& device, const TextureShape& shape, VkImageUsageFlags usage);

    VkImage image() const { return image_.get(); }
    VkImageView view() const { return view_.get(); }

private:
    Memory memory_;
    ImageHandle image_;
    ImageView view_;
};

} // namespace trihedra::vulkan
