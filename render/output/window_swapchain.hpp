#pragma once

#include "render/renderer.hpp"

namespace trihedra::render {

/// A device, a renderer and a swapchain for one surface. It throws vulkan::DriverError.
class WindowSwapchain {
public:
    WindowSwapchain(const vulkan::Gpu& gpu, VkSurfaceKHR surface);

    /// False if the window system took no picture this time.
    bool present(const Scene& scene, const Camera& camera, VkExtent2D window_size);

private:
    /// False if the surface has no area.
    bool rebuild(VkExtent2D window_size);

    VkSurfaceKHR surface_;
    vulkan::Device device_;
    VkFormat format_;
    vulkan::Swapchain swapchain_;
    std::optional<VkExtent2D> built_for_; ///< the window's size; nothing once the swapchain is out of date
    /// One more than can be in flight, so that the next is free before the renderer has waited for anything.
    std::array<vulkan::Semaphore, Renderer::frames_in_flight + 1> acquired_;
    std::vector<vulkan::Semaphore> drawn_; ///< one for each image
    std::size_t frames_drawn_ = 0;
    Renderer renderer_; ///< last, since its destructor waits for the GPU
};

} // namespace trihedra::render
