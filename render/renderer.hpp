#pragma once

#include "render/atlas_texture.hpp"
#include "render/depth_target.hpp"
#include "render/painter.hpp"
#include "render/target.hpp"
#include "render/vulkan/commands.hpp"

namespace trihedra::render {

struct FrameCost {
    std::size_t draw_calls = 0;
    std::size_t meshes_uploaded = 0;
};

/// Draws scenes into images that a window, a headset or an offscreen picture owns. For one thread at a time.
/// It throws vulkan::DriverError, after which it is fit only to be destroyed.
class Renderer {
public:
    static constexpr std::size_t frames_in_flight = 2;

    Renderer(const vulkan::Device& device, const TargetFormat& format);
    ~Renderer();
    Renderer(const Renderer&) = delete;
    Renderer& operator=(const Renderer&) = delete;

    /// Waits for the frames in flight. The images must live until they are replaced, or the renderer is destroyed.
    void set_images(std::span<const VkImage> images, VkExtent2D extent);

    /// Images of the same size and layers, for the depth of what is opaque. Call it after `set_images`.
    void set_depth_images(std::span<const VkImage> images, VkFormat format);

    /// Submits one frame with a camera for each view. It waits only for the frame before last.
    FrameCost draw(const Scene& scene, std::span<const Camera> cameras, std::uint32_t image_index,
                   const vulkan::Semaphores& semaphores = {}, std::optional<std::uint32_t> depth_index = {});

private:
    /// What one frame in flight holds until the GPU has drawn it.
    struct Frame {
        vulkan::Commands commands;
        vulkan::UploadArena arena;
        VkDescriptorSet descriptors;
        SceneBuffers buffers;
    };

    VkDescriptorSet allocate_descriptors() const;
    void write_descriptors(VkDescriptorSet descriptors, const vulkan::Slice& uniforms,
                           const vulkan::Slice& tints) const;

    const vulkan::Device& device_;
    std::uint32_t views_;
    Target target_;
    Pipelines pipelines_;
    std::optional<DepthTarget> depth_target_;
    std::optional<DepthPipelines> depth_pipelines_;
    GlyphAtlas glyphs_;
    AtlasTexture atlas_;
    MeshCache meshes_;
    vulkan::DescriptorPool descriptor_pool_;
    std::vector<Frame> frames_;
    std::size_t frames_drawn_ = 0;
};

} // namespace trihedra::render
