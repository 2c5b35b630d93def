#include "xr/runtime/eye_swapchain.hpp"

#include "xr/eye_camera.hpp"

#include <algorithm>

namespace trihedra::xr {
namespace {

constexpr std::uint32_t eye_count = std::tuple_size_v<Eyes>;

/// The renderer writes linear colour, which suits all of these: an sRGB format encodes it, and a runtime takes any
/// other as linear. Eight linear bits would band, so they come last.
constexpr std::array formats_by_preference{VK_FORMAT_R8G8B8A8_SRGB,       VK_FORMAT_B8G8R8A8_SRGB,
                                           VK_FORMAT_R16G16B16A16_SFLOAT, VK_FORMAT_R16G16B16A16_UNORM,
                                           VK_FORMAT_R8G8B8A8_UNORM,      VK_FORMAT_B8G8R8A8_UNORM};

constexpr std::array depth_formats{VK_FORMAT_D32_SFLOAT, VK_FORMAT_X8_D24_UNORM_PACK32, VK_FORMAT_D16_UNORM};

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

std::optional<VkFormat> first_offered(const Session& session, std::span<const VkFormat> formats) {
    const auto offered = enumerate("list image formats", std::int64_t{}, xrEnumerateSwapchainFormats, session.get());
    const auto best = std::ranges::find_first_of(formats, offered);
    return best == formats.end() ? std::nullopt : std::optional(*best);
}

VkFormat choose_colour_format(const Session& session) {
    const std::optional<VkFormat> format = first_offered(session, formats_by_preference);
    if (!format) {
        throw_failure("the OpenXR runtime offers no RGBA image format", "update it");
    }
    return *format;
}

} // namespace

EyeSwapchain::EyeSwapchain(const Runtime& runtime, const Session& session, const vulkan::Device& device)
    : extent_(choose_extent(runtime, device.gpu())), format_(choose_colour_format(session)),
      colour_(session, device, {format_, extent_, eye_count},
              XR_SWAPCHAIN_USAGE_COLOR_ATTACHMENT_BIT | XR_SWAPCHAIN_USAGE_TRANSFER_DST_BIT),
      renderer_(device, {.colour = format_,
                         .views = eye_count,
                         .final_layout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
                         .multiview = render::suits_multiview(device.gpu())}) {
    renderer_.set_images(colour_.images(), extent_);
    const std::optional<VkFormat> depth_format = first_offered(session, depth_formats);
    if (depth_format && runtime.has(XR_KHR_COMPOSITION_LAYER_DEPTH_EXTENSION_NAME)) {
        depth_.emplace(session, device, vulkan::TextureShape{*depth_format, extent_, eye_count},
                       XR_SWAPCHAIN_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT);
        renderer_.set_depth_images(depth_->images(), *depth_format);
    }
}

std::span<const XrCompositionLayerProjectionView>
EyeSwapchain::draw(const Scene& scene, std::span<const Camera> cameras, const Eyes& eyes) {
    const std::optional<std::uint32_t> colour_index = colour_.wait();
    if (!colour_index) {
        return views_;
    }
    // The two chains need not give the same index. A late depth image is done without.
    const std::optional<std::uint32_t> depth_index = depth_ ? depth_->wait() : std::nullopt;
    renderer_.draw(scene, cameras, *colour_index, {}, depth_index);
    colour_.release();
    if (depth_index) {
        depth_->release();
    }
    views_.clear();
    for (std::uint32_t eye = 0; eye < eye_count; ++eye) {
        if (depth_index) {
            depths_.at(eye) = {
                XR_TYPE_COMPOSITION_LAYER_DEPTH_INFO_KHR, nullptr, depth_->layer(eye), 0, 1, near_plane, far_plane};
        }
        views_.push_back({.type = XR_TYPE_COMPOSITION_LAYER_PROJECTION_VIEW,
                          .next = depth_index ? &depths_.at(eye) : nullptr,
                          .pose = eyes[eye].pose,
                          .fov = eyes[eye].fov,
                          .subImage = colour_.layer(eye)});
    }
    return views_;
}

} // namespace trihedra::xr
