#pragma once

#include "render/vulkan/resources.hpp"

namespace trihedra::vulkan {

/// One frame's data on its way to the GPU. Once it has grown to fit, a frame allocates nothing.
class UploadArena {
public:
    explicit UploadArena(const Device& device) : device_(device) {}

    /// Only once the GPU has finished with everything added.
    void reset();

    template <typename Item>
    Slice add(std::span<const Item> items) {
        Slice slice = add_bytes(std::as_bytes(items));
        slice.count = count_of(items);
        return slice;
    }

    template <typename Item>
    Slice add(const std::vector<Item>& items) {
        return add(std::span<const Item>(items));
    }

private:
    Slice add_bytes(std::span<const std::byte> bytes);

    const Device& device_;
    std::vector<Buffer> blocks_; ///< each larger than the one before; only the last has room
    VkDeviceSize used_ = 0;      ///< of the last block
};

} // namespace trihedra::vulkan
