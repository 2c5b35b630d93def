#pragma once

#include "render/output/image.hpp"
#include "render/renderer.hpp"

namespace trihedra::render {

/// A renderer with an image of its own, which can be read back. It throws vulkan::DriverError.
class Offscreen {
public:
    Offscreen(const vulkan::Device& device, int width, int height, std::uint32_t views = 1, bool multiview = false);

    FrameCost draw(const Scene& scene, std::span<const Camera> cameras) { return renderer_.draw(scene, cameras, 0); }

    /// Waits for the last frame drawn, and returns one of its views.
    Image read(std::uint32_t view = 0);

private:
    const vulkan::Device& device_;
    VkExtent2D extent_;
    vulkan::Texture texture_;
    Renderer renderer_;
};

} // namespace trihedra::render
