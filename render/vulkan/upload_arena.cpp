#include "render/vulkan/upload_arena.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

namespace trihedra::vulkan {
namespace {

constexpr VkDeviceSize smallest_block = 256 << 10;

/// The strictest that any GPU may demand of a uniform or a storage buffer.
constexpr VkDeviceSize alignment = 256;

} // namespace

void UploadArena::reset() {
    if (blocks_.size() > 1) {
        blocks_.erase(blocks_.begin(), blocks_.end() - 1);
    }
    used_ = 0;
}

Slice UploadArena::add_bytes(std::span<const std::byte> bytes) {
    if (bytes.empty()) {
        return {};
    }
    const VkDeviceSize capacity = blocks_.empty() ? 0 : blocks_.back().bytes().size();
    if (used_ + bytes.size() > capacity) {
        blocks_.emplace_back(device_,
                             std::max({smallest_block, 2 * capacity, VkDeviceSize{std::bit_ceil(bytes.size())}}),
                             VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_VERTEX_BUFFER_BIT |
                                 VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT,
                             Buffer::Place::upload);
        used_ = 0;
    }
    const Slice slice{.buffer = blocks_.back().get(), .offset = used_};
    // GCC 12 makes a loop over single bytes of std::ranges::copy here, too slow for a whole mesh in one frame.
    std::memcpy(&blocks_.back().bytes()[used_], bytes.data(), bytes.size());
    used_ += (bytes.size() + alignment - 1) / alignment * alignment;
    return slice;
}

} // namespace trihedra::vulkan
