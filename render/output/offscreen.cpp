#include "render/output/offscreen.hpp"

#include <cstring>

namespace trihedra::render {
namespace {

constexpr VkFormat format = VK_FORMAT_R8G8B8A8_SRGB;

/// With its samples and depth, a square picture of this side already takes 2.4 GB.
constexpr std::uint32_t longest_side = 8192;

VkExtent2D checked_extent(const vulkan::Device& device, int width, int height) {
    const VkPhysicalDeviceLimits& limits = device.gpu().properties.limits;
    const auto longest =
        static_cast<int>(std::min({longest_side, limits.maxFramebufferWidth, limits.maxFramebufferHeight}));
    if (std::min(width, height) < 1 || std::max(width, height) > longest) {
        throw vulkan::DriverError(
            {"", "cannot draw a picture of " + std::to_string(width) + " × " + std::to_string(height) + " pixels",
             "choose sides from 1 to " + std::to_string(longest)});
    }
    return {static_cast<std::uint32_t>(width), static_cast<std::uint32_t>(height)};
}

} // namespace

Offscreen::Offscreen(const vulkan::Device& device, int width, int height, std::uint32_t views, bool multiview)
    : device_(device), extent_(checked_extent(device, width, height)),
      texture_(device, {format, extent_, views},
               VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT),
      renderer_(device, {format, views, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, multiview}) {
    renderer_.set_images(std::array{texture_.image()}, extent_);
}

Image Offscreen::read(std::uint32_t view) {
    Image image{static_cast<int>(extent_.width), static_cast<int>(extent_.height),
                std::vector<std::uint8_t>(std::size_t{4} * extent_.width * extent_.height)};
    const vulkan::Buffer pixels(device_, image.rgba.size(), VK_BUFFER_USAGE_TRANSFER_DST_BIT,
                                vulkan::Buffer::Place::download);
    const VkBufferImageCopy region{.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, view, 1},
                                   .imageExtent = {extent_.width, extent_.height, 1}};
    vulkan::Commands copy(device_);
    VkCommandBuffer commands = copy.begin();
    vkCmdCopyImageToBuffer(commands, texture_.image(), VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, pixels.get(), 1, &region);
    vulkan::memory_barrier(commands, {VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_WRITE_BIT},
                           {VK_PIPELINE_STAGE_HOST_BIT, VK_ACCESS_HOST_READ_BIT});
    copy.submit();
    copy.wait();
    std::memcpy(image.rgba.data(), pixels.bytes().data(), image.rgba.size());
    return image;
}

} // namespace trihedra::render
