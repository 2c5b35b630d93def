#include "render/output/window_swapchain.hpp"

#include <algorithm>

namespace trihedra::render {
namespace {

constexpr std::array device_extensions{VK_KHR_SWAPCHAIN_EXTENSION_NAME};

/// A compositor may hold a hidden window's images for ever, which must not freeze the window's thread.
constexpr std::uint64_t acquire_timeout_ns = 100'000'000;

VkFormat choose_format(const vulkan::Gpu& gpu, VkSurfaceKHR surface) {
    for (const VkSurfaceFormatKHR& offer : vulkan::enumerate<VkSurfaceFormatKHR>(
             "query a window", vkGetPhysicalDeviceSurfaceFormatsKHR, gpu.handle, surface)) {
        if (offer.colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR &&
            (offer.format == VK_FORMAT_B8G8R8A8_SRGB || offer.format == VK_FORMAT_R8G8B8A8_SRGB)) {
            return offer.format;
        }
    }
    throw vulkan::DriverError({"Vulkan", "the window offers no sRGB format", "set the display to 24-bit colour"});
}

/// Mailbox shows the newest frame, which keeps ink closest to the pen.
VkPresentModeKHR choose_present_mode(const vulkan::Gpu& gpu, VkSurfaceKHR surface) {
    const auto modes = vulkan::enumerate<VkPresentModeKHR>("query a window", vkGetPhysicalDeviceSurfacePresentModesKHR,
                                                           gpu.handle, surface);
    return std::ranges::count(modes, VK_PRESENT_MODE_MAILBOX_KHR) > 0 ? VK_PRESENT_MODE_MAILBOX_KHR
                                                                      : VK_PRESENT_MODE_FIFO_KHR;
}

vulkan::Semaphore make_semaphore(const vulkan::Device& device) {
    return vulkan::Semaphore::make(device.get(),
                                   VkSemaphoreCreateInfo{.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO});
}

} // namespace

WindowSwapchain::WindowSwapchain(const vulkan::Gpu& gpu, VkSurfaceKHR surface)
    : surface_(surface), device_(gpu, device_extensions), format_(choose_format(gpu, surface)),
      renderer_(device_, {.colour = format_, .final_layout = VK_IMAGE_LAYOUT_PRESENT_SRC_KHR}) {
    std::ranges::generate(acquired_, [&] { return make_semaphore(device_); });
}

bool WindowSwapchain::present(const Scene& scene, const Camera& camera, VkExtent2D window_size) {
    const bool current =
        built_for_ && built_for_->width == window_size.width && built_for_->height == window_size.height;
    if (!current && !rebuild(window_size)) {
        return false;
    }

    VkSemaphore acquired = acquired_[frames_drawn_ % acquired_.size()].get();
    std::uint32_t index = 0;
    VkResult result =
        vkAcquireNextImageKHR(device_.get(), swapchain_.get(), acquire_timeout_ns, acquired, VK_NULL_HANDLE, &index);
    if (result == VK_TIMEOUT || result == VK_NOT_READY) {
        return false;
    }
    if (result >= VK_SUCCESS) {
        renderer_.draw(scene, {&camera, 1}, index, {.wait = acquired, .signal = drawn_[index].get()});
        ++frames_drawn_;
        result = device_.present({.sType = VK_STRUCTURE_TYPE_PRESENT_INFO_KHR,
                                  .waitSemaphoreCount = 1,
                                  .pWaitSemaphores = drawn_[index].address(),
                                  .swapchainCount = 1,
                                  .pSwapchains = swapchain_.address(),
                                  .pImageIndices = &index});
    }
    if (result == VK_ERROR_OUT_OF_DATE_KHR || result == VK_SUBOPTIMAL_KHR) {
        built_for_.reset();
        return result == VK_SUBOPTIMAL_KHR;
    }
    vulkan::check(result, "show a frame");
    return true;
}

bool WindowSwapchain::rebuild(VkExtent2D window_size) {
    VkSurfaceCapabilitiesKHR surface{};
    vulkan::check(vkGetPhysicalDeviceSurfaceCapabilitiesKHR(device_.gpu().handle, surface_, &surface),
                  "query a window");
    // X11 allows only the window's present size; Wayland takes the size from us.
    const VkExtent2D extent{
        std::clamp(window_size.width, surface.minImageExtent.width, surface.maxImageExtent.width),
        std::clamp(window_size.height, surface.minImageExtent.height, surface.maxImageExtent.height)};
    if (extent.width == 0 || extent.height == 0) {
        return false;
    }
    const std::uint32_t most_images = surface.maxImageCount > 0 ? surface.maxImageCount : UINT32_MAX;
    const bool can_be_opaque = surface.supportedCompositeAlpha & VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR;

    device_.wait_idle();
    swapchain_ = vulkan::Swapchain::make(
        device_.get(),
        VkSwapchainCreateInfoKHR{.sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
                                 .surface = surface_,
                                 .minImageCount = std::min(surface.minImageCount + 1, most_images),
                                 .imageFormat = format_,
                                 .imageColorSpace = VK_COLOR_SPACE_SRGB_NONLINEAR_KHR,
                                 .imageExtent = extent,
                                 .imageArrayLayers = 1,
                                 .imageUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT,
                                 .preTransform = surface.currentTransform,
                                 .compositeAlpha = can_be_opaque ? VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR
                                                                 : VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR,
                                 .presentMode = choose_present_mode(device_.gpu(), surface_),
                                 .clipped = VK_TRUE,
                                 .oldSwapchain = swapchain_.get()});
    const auto images =
        vulkan::enumerate<VkImage>("list a window's images", vkGetSwapchainImagesKHR, device_.get(), swapchain_.get());
    renderer_.set_images(images, extent);
    while (drawn_.size() < images.size()) {
        drawn_.push_back(make_semaphore(device_));
    }
    built_for_ = window_size;
    return true;
}

} // namespace trihedra::render
