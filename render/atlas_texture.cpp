#include "render/atlas_texture.hpp"

#include "render/vulkan/commands.hpp"

namespace trihedra::render {

AtlasTexture::AtlasTexture(const vulkan::Device& device)
    : texture_(device, {.format = VK_FORMAT_R8_UNORM, .extent = {GlyphAtlas::side, GlyphAtlas::side}},
               VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT),
      sampler_(vulkan::Sampler::make(device.get(), VkSamplerCreateInfo{.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
                                                                       .magFilter = VK_FILTER_LINEAR,
                                                                       .minFilter = VK_FILTER_LINEAR})) {}

void AtlasTexture::update(const GlyphAtlas& atlas, VkCommandBuffer commands, vulkan::UploadArena& arena) {
    if (revision_ == atlas.revision()) {
        return;
    }
    const vulkan::Slice source = arena.add(atlas.texels());
    const vulkan::Use earlier_frames{VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT, 0};
    const vulkan::Use copy{VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_WRITE_BIT,
                           VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL};
    const vulkan::Use sampling{VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT, VK_ACCESS_SHADER_READ_BIT,
                               VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
    const VkBufferImageCopy region{.bufferOffset = source.offset,
                                   .imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
                                   .imageExtent = {GlyphAtlas::side, GlyphAtlas::side, 1}};
    vulkan::image_barrier(commands, texture_.image(), earlier_frames, copy);
    vkCmdCopyBufferToImage(commands, source.buffer, texture_.image(), copy.layout, 1, &region);
    vulkan::image_barrier(commands, texture_.image(), copy, sampling);
    revision_ = atlas.revision();
}

VkDescriptorImageInfo AtlasTexture::descriptor() const {
    return {sampler_.get(), texture_.view(), VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
}

} // namespace trihedra::render
