#include "runtime.hpp"

namespace scripted_xr {
namespace {

constexpr std::uint32_t images_per_swapchain = 3;

/// As on Monado, the first is not sRGB. There is no depth format unless the script says so.
std::vector<std::int64_t> offered_formats() {
    std::vector<std::int64_t> formats{VK_FORMAT_R16G16B16A16_UNORM, VK_FORMAT_R8G8B8A8_UNORM};
    if (runtime().world.offers_srgb) {
        formats.insert(formats.end(), {VK_FORMAT_B8G8R8A8_SRGB, VK_FORMAT_R8G8B8A8_SRGB});
    }
    if (runtime().world.offers_depth_format) {
        formats.push_back(VK_FORMAT_D32_SFLOAT);
    }
    return formats;
}

Swapchain& swapchain(XrSwapchain handle) {
    return session(session_handle()).swapchains[handle];
}

XrResult xrEnumerateSwapchainFormats(XrSession handle, std::uint32_t capacity, std::uint32_t* count,
                                     std::int64_t* out) {
    session(handle);
    return fill(offered_formats(), capacity, count, out);
}

XrResult xrCreateSwapchain(XrSession handle, const XrSwapchainCreateInfo* info, XrSwapchain* created) {
    Session& self = session(handle);
    require(std::ranges::count(offered_formats(), info->format) > 0, XR_ERROR_SWAPCHAIN_FORMAT_UNSUPPORTED,
            "the format was not offered");
    require(info->sampleCount == 1 && info->faceCount == 1 && info->createFlags == 0, XR_ERROR_FEATURE_UNSUPPORTED,
            "only plain images of one sample are offered");
    require(std::min({info->width, info->height, info->arraySize, info->mipCount}) > 0 &&
                std::max(info->width, info->height) <= max_image_side,
            XR_ERROR_VALIDATION_FAILURE, "a size is out of range");
    // Colour and depth are out of step.
    Swapchain made{.info = *info, .next = info->format == VK_FORMAT_D32_SFLOAT ? 1U : 0U};
    for (std::uint32_t i = 0; i < images_per_swapchain; ++i) {
        made.images.push_back(self.compositor.make_swapchain_image(*info));
    }
    runtime().script.log("swapchain format " + std::to_string(info->format));
    *created = self.swapchains.add(std::move(made));
    return XR_SUCCESS;
}

XrResult xrDestroySwapchain(XrSwapchain handle) {
    session(session_handle()).swapchains.remove(handle);
    return XR_SUCCESS;
}

XrResult xrEnumerateSwapchainImages(XrSwapchain handle, std::uint32_t capacity, std::uint32_t* count,
                                    XrSwapchainImageBaseHeader* out) {
    return fill(swapchain(handle).images, capacity, count, reinterpret_cast<XrSwapchainImageVulkan2KHR*>(out),
                [](XrSwapchainImageVulkan2KHR& slot, const Picture& picture) {
                    require(slot.type == XR_TYPE_SWAPCHAIN_IMAGE_VULKAN2_KHR, XR_ERROR_VALIDATION_FAILURE,
                            "the structures are not for Vulkan images");
                    slot.image = picture.image.get();
                });
}

XrResult xrAcquireSwapchainImage(XrSwapchain handle, const XrSwapchainImageAcquireInfo*, std::uint32_t* index) {
    Swapchain& self = swapchain(handle);
    require(self.acquired.size() < self.images.size(), XR_ERROR_CALL_ORDER_INVALID, "every image is already acquired");
    use_queue("xrAcquireSwapchainImage");
    // Backwards, since the order is undefined and nothing may rely on it.
    self.next = (self.next + images_per_swapchain - 1) % images_per_swapchain;
    *index = self.acquired.emplace_back(self.next);
    return XR_SUCCESS;
}

XrResult xrWaitSwapchainImage(XrSwapchain handle, const XrSwapchainImageWaitInfo* info) {
    Swapchain& self = swapchain(handle);
    require(!self.acquired.empty(), XR_ERROR_CALL_ORDER_INVALID, "no image was acquired");
    require(!self.oldest_is_waited, XR_ERROR_CALL_ORDER_INVALID, "the last image waited for was not released");
    if (int& timeouts = runtime().world.image_timeouts; timeouts > 0 && info->timeout != XR_INFINITE_DURATION) {
        --timeouts;
        runtime().script.log("image timed out");
        return XR_TIMEOUT_EXPIRED;
    }
    self.oldest_is_waited = true;
    return XR_SUCCESS;
}

XrResult xrReleaseSwapchainImage(XrSwapchain handle, const XrSwapchainImageReleaseInfo*) {
    Swapchain& self = swapchain(handle);
    require(self.oldest_is_waited, XR_ERROR_CALL_ORDER_INVALID, "no image was waited for");
    use_queue("xrReleaseSwapchainImage");
    self.oldest_is_waited = false;
    self.released = self.acquired.front();
    self.acquired.pop_front();
    return XR_SUCCESS;
}

} // namespace

Commands swapchain_commands() {
    return {COMMAND(xrEnumerateSwapchainFormats), COMMAND(xrCreateSwapchain),       COMMAND(xrDestroySwapchain),
            COMMAND(xrEnumerateSwapchainImages),  COMMAND(xrAcquireSwapchainImage), COMMAND(xrWaitSwapchainImage),
            COMMAND(xrReleaseSwapchainImage)};
}

} // namespace scripted_xr
