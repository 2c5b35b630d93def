#pragma once

#include "render/glyph_atlas.hpp"
#include "render/vulkan/upload_arena.hpp"

namespace trihedra::render {

/// The GPU's copy of a glyph atlas.
class AtlasTexture {
public:
    explicit AtlasTexture(const vulkan::Device& device);

    /// Records an upload if the atlas has changed since the last one.
    void update(const GlyphAtlas& atlas, VkCommandBuffer commands, vulkan::UploadArena& arena);

    VkDescriptorImageInfo descriptor() const;

private:
    vulkan::Texture texture_;
    vulkan::Sampler sampler_;
    std::optional<std::uint64_t> revision_;
};

} // namespace trihedra::render
