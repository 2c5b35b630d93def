#include "xr/eye_swapchain.hpp"

#include <algorithm>

namespace trihedra::xr {
namespace {

constexpr std::uint32_t eye_count = std::tuple_size_v<Eyes>;

/// ns. After this the frame goes on without a new picture, so that input and events are still handled.
constexpr XrDuration image_timeout = 100'000'000;

/// The renderer writes linear colour, which suits all of these: an sRGB format encodes it, and a runtime takes any
/// other as linear. Eight linear bits would band, so they come last.
constexpr std::array formats_by_preference{VK_FORMAT_R8G8B8A8_SRGB,       VK_FORMAT_B8G8R8A8_SRGB,
                                           VK_FORMAT_R16G16B16A16_SFLOAT, VK_FORMAT_R16G16B16A16_UNORM,
                                           VK_FORMAT_R8G8B8A8_UNORM,      VK_FORMAT_B8G8R8A8_UNORM};

/// Pixels. Pens are read once a frame, so on a software GPU a full-size picture would cost the strokes their shape.
constexpr float longest_software_side = 800;

VkExtent2D choose_extent(const Runtime& runtime, const vulkan::Gpu& gpu) {
    VkExtent2D extent{};
    for (const XrViewConfigurationView& view :
         enumerate("query the display", XrViewConfigurationView{XR_TYPE_VIEW_CONFIGURATION_VIEW},
                   xrEnumerateViewConfigurationViews, runtime.instance(), runtime.system(), stereo)) {
        extent = {std::max(extent.width, view.recommendedImageRectWidth),
                  std::max(extent.height, view.recommendedImageRectHeight)};
    }
    const float scale = longest_software_side / static_cast<float>(std::max(extent.width, extent.height));
    if (gpu.is_software() && scale < 1) {
        const auto scaled = [&](std::uint32_t side) {
            return static_cast<std::uint32_t>(std::round(static_cast<float>(side) * scale));
        };
        return {scaled(extent.width), scaled(extent.height)};
    }
    return extent;
}

VkFormat choose_format(const Session& session) {
    const auto offered = enumerate("list image formats", std::int64_t{}, xrEnumerateSwapchainFormats, session.get());
    const auto best = std::ranges::find_first_of(formats_by_preference, offered);
    if (best == formats_by_preference.end()) {
        throw_failure("the OpenXR runtime offers no RGBA image format", "update it");
    }
    return *best;
}

SwapchainHandle create_swapchain(const Session& session, VkFormat format, VkExtent2D extent) {
    // One sample: the renderer resolves its own into these, as not every runtime can.
    const XrSwapchainCreateInfo info{.type = XR_TYPE_SWAPCHAIN_CREATE_INFO,
                                     .usageFlags = XR_SWAPCHAIN_USAGE_COLOR_ATTACHMENT_BIT |
                                                   XR_SWAPCHAIN_USAGE_TRANSFER_DST_BIT | XR_SWAPCHAIN_USAGE_SAMPLED_BIT,
                                     .format = format,
                                     .sampleCount = 1,
                                     .width = extent.width,
                                     .height = extent.height,
                                     .faceCount = 1,
                                     .arraySize = eye_count,
                                     .mipCount = 1};
    return create<SwapchainHandle>("make the eyes' images", xrCreateSwapchain, session.get(), &info);
}

std::vector<VkImage> images_of(XrSwapchain swapchain) {
    const auto list = [&](std::uint32_t capacity, std::uint32_t* count, XrSwapchainImageVulkan2KHR* out) {
        return xrEnumerateSwapchainImages(swapchain, capacity, count,
                                          reinterpret_cast<XrSwapchainImageBaseHeader*>(out));
    };
    std::vector<VkImage> images;
    for (const auto& entry :
         enumerate("list the eyes' images", XrSwapchainImageVulkan2KHR{XR_TYPE_SWAPCHAIN_IMAGE_VULKAN2_KHR}, list)) {
        images.push_back(entry.image);
    }
    return images;
}

} // namespace

EyeSwapchain::EyeSwapchain(const Runtime& runtime, const Session& session, const vulkan::Device& device)
    : device_(device), extent_(choose_extent(runtime, device.gpu())), format_(choose_format(session)),
      handle_(create_swapchain(session, format_, extent_)),
      renderer_(device, {.colour = format_,
                         .views = eye_count,
                         .final_layout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
                         .multiview = render::suits_multiview(device.gpu())}) {
    renderer_.set_images(images_of(handle_.get()), extent_);
}

std::span<const XrCompositionLayerProjectionView>
EyeSwapchain::draw(const Scene& scene, std::span<const Camera> cameras, const Eyes& eyes) {
    if (wait_for_image()) {
        renderer_.draw(scene, cameras, *acquired_);
        release_image();
        const XrRect2Di whole{{0, 0},
                              {static_cast<std::int32_t>(extent_.width), static_cast<std::int32_t>(extent_.height)}};
        views_.clear();
        for (std::uint32_t eye = 0; eye < eye_count; ++eye) {
            views_.push_back({.type = XR_TYPE_COMPOSITION_LAYER_PROJECTION_VIEW,
                              .pose = eyes[eye].pose,
                              .fov = eyes[eye].fov,
                              .subImage = {handle_.get(), whole, eye}});
        }
    }
    return views_;
}

/// After a timeout the image stays acquired, and the next frame waits for it again.
bool EyeSwapchain::wait_for_image() {
    if (!acquired_) {
        const XrSwapchainImageAcquireInfo info{XR_TYPE_SWAPCHAIN_IMAGE_ACQUIRE_INFO};
        std::uint32_t index = 0;
        const auto lock = device_.lock_queue();
        check(xrAcquireSwapchainImage(handle_.get(), &info, &index), "get an image to draw on");
        acquired_ = index;
    }
    const XrSwapchainImageWaitInfo info{.type = XR_TYPE_SWAPCHAIN_IMAGE_WAIT_INFO, .timeout = image_timeout};
    return check(xrWaitSwapchainImage(handle_.get(), &info), "get an image to draw on") != XR_TIMEOUT_EXPIRED;
}

void EyeSwapchain::release_image() {
    const XrSwapchainImageReleaseInfo info{XR_TYPE_SWAPCHAIN_IMAGE_RELEASE_INFO};
    const auto lock = device_.lock_queue();
    check(xrReleaseSwapchainImage(handle_.get(), &info), "hand over an image");
    acquired_.reset();
}

} // namespace trihedra::xr
