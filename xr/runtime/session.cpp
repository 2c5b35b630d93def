#include "xr/runtime/session.hpp"

#include <algorithm>

namespace trihedra::xr {
namespace {

SessionHandle create_session(const Runtime& runtime, const Graphics& graphics) {
    const XrGraphicsBindingVulkan2KHR binding = graphics.binding();
    const XrSessionCreateInfo info{.type = XR_TYPE_SESSION_CREATE_INFO, .next = &binding, .systemId = runtime.system()};
    return create<SessionHandle>("start a session", xrCreateSession, runtime.instance(), &info);
}

SpaceHandle reference_space(XrSession session, XrReferenceSpaceType type) {
    const XrReferenceSpaceCreateInfo info{XR_TYPE_REFERENCE_SPACE_CREATE_INFO, nullptr, type, identity_pose};
    return create<SpaceHandle>("set up tracking", xrCreateReferenceSpace, session, &info);
}

bool has_all(XrFlags64 flags, XrFlags64 wanted) {
    return (flags & wanted) == wanted;
}

} // namespace

// LOCAL, unlike STAGE, is on every runtime, serves seated use, and follows the system's recentre button.
Session::Session(const Runtime& runtime, const Graphics& graphics)
    : instance_(runtime.instance()), device_(graphics.device()),
      blend_modes_(enumerate("query the display", XR_ENVIRONMENT_BLEND_MODE_OPAQUE, xrEnumerateEnvironmentBlendModes,
                             runtime.instance(), runtime.system(), stereo)),
      handle_(create_session(runtime, graphics)), room_(reference_space(get(), XR_REFERENCE_SPACE_TYPE_LOCAL)),
      head_(reference_space(get(), XR_REFERENCE_SPACE_TYPE_VIEW)) {}

void Session::poll_events() {
    for (;;) {
        XrEventDataBuffer event{XR_TYPE_EVENT_DATA_BUFFER};
        if (check(xrPollEvent(instance_, &event), "hear from the runtime") == XR_EVENT_UNAVAILABLE) {
            return;
        }
        if (event.type == XR_TYPE_EVENT_DATA_SESSION_STATE_CHANGED) {
            enter(reinterpret_cast<const XrEventDataSessionStateChanged*>(&event)->state);
        } else if (event.type == XR_TYPE_EVENT_DATA_INSTANCE_LOSS_PENDING) {
            enter(XR_SESSION_STATE_LOSS_PENDING);
        } else if (event.type == XR_TYPE_EVENT_DATA_REFERENCE_SPACE_CHANGE_PENDING) {
            const auto* change = reinterpret_cast<const XrEventDataReferenceSpaceChangePending*>(&event);
            if (change->referenceSpaceType == XR_REFERENCE_SPACE_TYPE_LOCAL) {
                recentrings_.insert(change->changeTime);
            }
        }
    }
}

void Session::enter(XrSessionState state) {
    state_ = state;
    if (state == XR_SESSION_STATE_READY) {
        const XrSessionBeginInfo info{.type = XR_TYPE_SESSION_BEGIN_INFO, .primaryViewConfigurationType = stereo};
        check(xrBeginSession(get(), &info), "begin the session");
        running_ = true;
    } else if (state == XR_SESSION_STATE_STOPPING) {
        // Not a request to quit: this also comes when the headset is taken off, and READY may follow.
        running_ = false;
        check(xrEndSession(get()), "end the session");
    } else if (state == XR_SESSION_STATE_LOSS_PENDING) {
        check(XR_SESSION_LOSS_PENDING, "go on");
    }
}

void Session::request_exit() {
    check(xrRequestExitSession(get()), "leave the session");
}

XrFrameState Session::begin_frame() {
    // The infos may be null, but not every runtime and layer has always thought so.
    const XrFrameWaitInfo wait{XR_TYPE_FRAME_WAIT_INFO};
    const XrFrameBeginInfo begin{XR_TYPE_FRAME_BEGIN_INFO};
    XrFrameState frame{XR_TYPE_FRAME_STATE};
    check(xrWaitFrame(get(), &wait, &frame), "wait for a frame");
    const auto lock = device_.lock_queue();
    check(xrBeginFrame(get(), &begin), "begin a frame");
    return frame;
}

bool Session::offers_passthrough() const {
    return blend_mode(true) != XR_ENVIRONMENT_BLEND_MODE_OPAQUE;
}

/// Glasses that can only add light get what they offer.
XrEnvironmentBlendMode Session::blend_mode(bool passthrough) const {
    const XrEnvironmentBlendMode wanted =
        passthrough ? XR_ENVIRONMENT_BLEND_MODE_ALPHA_BLEND : XR_ENVIRONMENT_BLEND_MODE_OPAQUE;
    return std::ranges::count(blend_modes_, wanted) > 0 ? wanted
           : blend_modes_.empty()                       ? XR_ENVIRONMENT_BLEND_MODE_OPAQUE
                                                        : blend_modes_.front();
}

void Session::end_frame(XrTime time, std::span<const XrCompositionLayerProjectionView> views, bool passthrough) {
    const XrCompositionLayerProjection projection{
        .type = XR_TYPE_COMPOSITION_LAYER_PROJECTION,
        .layerFlags = passthrough ? XR_COMPOSITION_LAYER_BLEND_TEXTURE_SOURCE_ALPHA_BIT : 0,
        .space = room_.get(),
        .viewCount = vulkan::count_of(views),
        .views = views.data()};
    const auto* layer = reinterpret_cast<const XrCompositionLayerBaseHeader*>(&projection);
    const XrFrameEndInfo info{.type = XR_TYPE_FRAME_END_INFO,
                              .displayTime = time,
                              .environmentBlendMode = blend_mode(passthrough),
                              .layerCount = views.empty() ? 0U : 1U,
                              .layers = views.empty() ? nullptr : &layer};
    const auto lock = device_.lock_queue();
    check(xrEndFrame(get(), &info), "show a frame");
}

bool Session::take_recentring(XrTime time) {
    return std::erase_if(recentrings_, [&](XrTime change_time) { return change_time <= time; }) > 0;
}

std::optional<Located> Session::locate(XrSpace space, XrTime time) const {
    XrSpaceLocation location{XR_TYPE_SPACE_LOCATION};
    check(xrLocateSpace(space, room_.get(), time, &location), "track the wearer");
    if (!has_all(location.locationFlags,
                 XR_SPACE_LOCATION_POSITION_VALID_BIT | XR_SPACE_LOCATION_ORIENTATION_VALID_BIT)) {
        return std::nullopt;
    }
    return Located{to_pose(location.pose), has_all(location.locationFlags, XR_SPACE_LOCATION_POSITION_TRACKED_BIT)};
}

std::optional<Eyes> Session::locate_eyes(XrTime time) const {
    const XrViewLocateInfo info{XR_TYPE_VIEW_LOCATE_INFO, nullptr, stereo, time, room_.get()};
    XrViewState state{XR_TYPE_VIEW_STATE};
    Eyes eyes{{{XR_TYPE_VIEW}, {XR_TYPE_VIEW}}};
    std::uint32_t count = 0;
    check(xrLocateViews(get(), &info, &state, vulkan::count_of(eyes), &count, eyes.data()), "track the eyes");
    if (!has_all(state.viewStateFlags, XR_VIEW_STATE_POSITION_VALID_BIT | XR_VIEW_STATE_ORIENTATION_VALID_BIT)) {
        return std::nullopt;
    }
    return eyes;
}

} // namespace trihedra::xr
