#include "xr/runtime/image_chain.hpp"

namespace trihedra::xr {
namespace {

/// ns. After this the frame goes on without a new picture, so that input and events are still handled.
constexpr XrDuration image_timeout = 100'000'000;

} // namespace

ImageChain::ImageChain(const Session& session, const vulkan::Device& device, const vulkan::TextureShape& shape,
                       XrSwapchainUsageFlags usage)
    : device_(device), extent_(shape.extent) {
    // One sample: the renderer resolves its own into these, as not every runtime can.
    const XrSwapchainCreateInfo info{.type = XR_TYPE_SWAPCHAIN_CREATE_INFO,
                                     .usageFlags = usage | XR_SWAPCHAIN_USAGE_SAMPLED_BIT,
                                     .format = shape.format,
                                     .sampleCount = 1,
                                     .width = extent_.width,
                                     .height = extent_.height,
                                     .faceCount = 1,
                                     .arraySize = shape.layers,
                                     .mipCount = 1};
    handle_ = create<SwapchainHandle>("make the eyes' images", xrCreateSwapchain, session.get(), &info);
}

std::vector<VkImage> ImageChain::images() const {
    const auto list = [&](std::uint32_t capacity, std::uint32_t* count, XrSwapchainImageVulkan2KHR* out) {
        return xrEnumerateSwapchainImages(handle_.get(), capacity, count,
                                          reinterpret_cast<XrSwapchainImageBaseHeader*>(out));
    };
    std::vector<VkImage> images;
    for (const auto& entry :
         enumerate("list the eyes' images", XrSwapchainImageVulkan2KHR{XR_TYPE_SWAPCHAIN_IMAGE_VULKAN2_KHR}, list)) {
        images.push_back(entry.image);
    }
    return images;
}

XrSwapchainSubImage ImageChain::layer(std::uint32_t eye) const {
    return {handle_.get(),
            {{0, 0}, {static_cast<std::int32_t>(extent_.width), static_cast<std::int32_t>(extent_.height)}},
            eye};
}

std::optional<std::uint32_t> ImageChain::wait() {
    if (!acquired_) {
        const XrSwapchainImageAcquireInfo info{XR_TYPE_SWAPCHAIN_IMAGE_ACQUIRE_INFO};
        std::uint32_t index = 0;
        const auto lock = device_.lock_queue();
        check(xrAcquireSwapchainImage(handle_.get(), &info, &index), "get an image to draw on");
        acquired_ = index;
    }
    const XrSwapchainImageWaitInfo info{.type = XR_TYPE_SWAPCHAIN_IMAGE_WAIT_INFO, .timeout = image_timeout};
    const bool late =
        check(xrWaitSwapchainImage(handle_.get(), &info), "get an image to draw on") == XR_TIMEOUT_EXPIRED;
    return late ? std::nullopt : acquired_;
}

void ImageChain::release() {
    const XrSwapchainImageReleaseInfo info{XR_TYPE_SWAPCHAIN_IMAGE_RELEASE_INFO};
    const auto lock = device_.lock_queue();
    check(xrReleaseSwapchainImage(handle_.get(), &info), "hand over an image");
    acquired_.reset();
}

} // namespace trihedra::xr
