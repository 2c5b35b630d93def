#include "runtime.hpp"

#include <span>
#include <thread>

namespace scripted_xr {
namespace {

XrResult success_unless_losing(const Session& session) {
    return session.state == XR_SESSION_STATE_LOSS_PENDING ? XR_SESSION_LOSS_PENDING : XR_SUCCESS;
}

void check_sub_image(Session& session, const XrSwapchainSubImage& part) {
    const Swapchain& swapchain = session.swapchains[part.swapchain];
    const auto& [offset, extent] = part.imageRect;
    require(swapchain.released.has_value(), XR_ERROR_LAYER_INVALID, "the swapchain has no released image");
    require(part.imageArrayIndex < swapchain.info.arraySize, XR_ERROR_VALIDATION_FAILURE,
            "there is no such array layer");
    require(offset.x >= 0 && offset.y >= 0 && extent.width > 0 && extent.height > 0 &&
                offset.x + extent.width <= static_cast<int>(swapchain.info.width) &&
                offset.y + extent.height <= static_cast<int>(swapchain.info.height),
            XR_ERROR_SWAPCHAIN_RECT_INVALID, "the rectangle is not inside the image");
}

const XrCompositionLayerDepthInfoKHR* depth_of(const XrCompositionLayerProjectionView& view) {
    const auto* depth = static_cast<const XrCompositionLayerDepthInfoKHR*>(view.next);
    return depth && depth->type == XR_TYPE_COMPOSITION_LAYER_DEPTH_INFO_KHR ? depth : nullptr;
}

/// Returns the layer if it is a projection.
const XrCompositionLayerProjection* check_layer(Session& session, const XrCompositionLayerBaseHeader* layer) {
    require(layer &&
                (layer->type == XR_TYPE_COMPOSITION_LAYER_PROJECTION || layer->type == XR_TYPE_COMPOSITION_LAYER_QUAD),
            XR_ERROR_LAYER_INVALID, "a layer is null or of an unknown type");
    session.spaces[layer->space];
    if (layer->type == XR_TYPE_COMPOSITION_LAYER_QUAD) {
        const auto* quad = reinterpret_cast<const XrCompositionLayerQuad*>(layer);
        require_unit_quaternion(quad->pose);
        check_sub_image(session, quad->subImage);
        return nullptr;
    }
    const auto* projection = reinterpret_cast<const XrCompositionLayerProjection*>(layer);
    require(projection->viewCount == 2, XR_ERROR_VALIDATION_FAILURE, "a projection needs a view for each eye");
    for (const XrCompositionLayerProjectionView& view : std::span(projection->views, 2)) {
        require_unit_quaternion(view.pose);
        require(view.fov.angleLeft != view.fov.angleRight && view.fov.angleDown != view.fov.angleUp,
                XR_ERROR_VALIDATION_FAILURE, "a field of view is empty");
        check_sub_image(session, view.subImage);
        if (const XrCompositionLayerDepthInfoKHR* depth = depth_of(view)) {
            require(runtime().extensions.contains(XR_KHR_COMPOSITION_LAYER_DEPTH_EXTENSION_NAME),
                    XR_ERROR_VALIDATION_FAILURE, "the depth extension is not enabled");
            require(depth->minDepth < depth->maxDepth && depth->nearZ != depth->farZ, XR_ERROR_VALIDATION_FAILURE,
                    "the depth range is empty");
            check_sub_image(session, depth->subImage);
        }
    }
    return projection;
}

void save_eyes(Session& session, const XrCompositionLayerProjection& layer, const std::string& name) {
    for (const int eye : {0, 1}) {
        const XrSwapchainSubImage& part = layer.views[eye].subImage;
        const Swapchain& swapchain = session.swapchains[part.swapchain];
        const trihedra::Image image = session.compositor.read(swapchain.images.at(*swapchain.released), part);
        const auto path = runtime().script.folder() / (name + (eye == 0 ? "-left.png" : "-right.png"));
        if (const auto written = trihedra::write_png(path, image); !written) {
            throw std::runtime_error(written.error().message());
        }
        if (const XrCompositionLayerDepthInfoKHR* depth = depth_of(layer.views[eye])) {
            const Swapchain& depths = session.swapchains[depth->subImage.swapchain];
            const float nearest =
                std::ranges::min(session.compositor.read_depth(depths.images.at(*depths.released), depth->subImage));
            runtime().script.log("nearest " + std::to_string(depth->nearZ * depth->farZ /
                                                             (depth->farZ - nearest * (depth->farZ - depth->nearZ))));
        }
    }
}

XrResult xrWaitFrame(XrSession handle, const XrFrameWaitInfo*, XrFrameState* frame) {
    Session& self = running_session(handle);
    // A real runtime blocks here until another thread begins the frame. This one serves single-threaded loops.
    require(!self.frame_waited, XR_ERROR_CALL_ORDER_INVALID, "the last frame waited for was not begun");
    std::this_thread::sleep_until(self.next_frame);
    self.next_frame = std::chrono::steady_clock::now() + std::chrono::nanoseconds(frame_period);
    tick();
    const World& world = runtime().world;
    self.frame_waited = true;
    self.should_render = (self.state == XR_SESSION_STATE_VISIBLE || self.state == XR_SESSION_STATE_FOCUSED) &&
                         (world.wants_pictures || !world.capture.empty());
    frame->predictedDisplayTime = runtime().now;
    frame->predictedDisplayPeriod = frame_period;
    frame->shouldRender = self.should_render;
    return success_unless_losing(self);
}

XrResult xrBeginFrame(XrSession handle, const XrFrameBeginInfo*) {
    Session& self = running_session(handle);
    require(self.frame_waited, XR_ERROR_CALL_ORDER_INVALID, "no frame was waited for");
    use_queue("xrBeginFrame");
    self.frame_waited = false;
    return std::exchange(self.frame_begun, true) ? XR_FRAME_DISCARDED : success_unless_losing(self);
}

XrResult xrEndFrame(XrSession handle, const XrFrameEndInfo* info) {
    Session& self = running_session(handle);
    require(self.frame_begun, XR_ERROR_CALL_ORDER_INVALID, "no frame was begun");
    require(info->displayTime > 0, XR_ERROR_TIME_INVALID, "the display time is not a time");
    const bool blends = info->environmentBlendMode == XR_ENVIRONMENT_BLEND_MODE_ALPHA_BLEND;
    require(blends ? runtime().world.offers_passthrough
                   : info->environmentBlendMode == XR_ENVIRONMENT_BLEND_MODE_OPAQUE,
            XR_ERROR_ENVIRONMENT_BLEND_MODE_UNSUPPORTED, "the blend mode was not offered");
    if (std::exchange(self.blend_mode, info->environmentBlendMode) != info->environmentBlendMode) {
        runtime().script.log(blends ? "passthrough on" : "passthrough off");
    }
    use_queue("xrEndFrame");
    require(info->layerCount <= max_layers, XR_ERROR_LAYER_LIMIT_EXCEEDED, "there are too many layers");
    for (const XrCompositionLayerBaseHeader* layer : std::span(info->layers, info->layerCount)) {
        const XrCompositionLayerProjection* projection = check_layer(self, layer);
        if (std::string& capture = runtime().world.capture; projection && !capture.empty()) {
            save_eyes(self, *projection, std::exchange(capture, {}));
        }
    }
    if (info->layerCount > 0 && !self.should_render) {
        runtime().script.log("unwanted picture");
    } else if (info->layerCount == 0 && self.should_render) {
        runtime().script.log("blank frame");
    }
    self.frame_begun = false;
    self.any_frame_ended = true;
    update_session_state();
    return success_unless_losing(self);
}

} // namespace

void use_queue(const std::string& command) {
    if (runtime().world.uses_queue) {
        // Long enough for another thread that should be waiting to show that it is not.
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
        runtime().session->compositor.run([](VkCommandBuffer) {});
        runtime().script.log("queue " + command);
    }
}

Commands frame_commands() {
    return {COMMAND(xrWaitFrame), COMMAND(xrBeginFrame), COMMAND(xrEndFrame)};
}

} // namespace scripted_xr
