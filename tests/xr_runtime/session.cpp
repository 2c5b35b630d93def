#include "runtime.hpp"

#include <array>

#include <link.h>

namespace scripted_xr {
namespace {

void enter(XrSessionState state) {
    constexpr std::array names{"UNKNOWN", "IDLE",     "READY",        "SYNCHRONIZED", "VISIBLE",
                               "FOCUSED", "STOPPING", "LOSS_PENDING", "EXITING"};
    Runtime& self = runtime();
    self.session->state = state;
    self.script.log(std::string("state ") + names.at(state));
    self.post(XrEventDataSessionStateChanged{XR_TYPE_EVENT_DATA_SESSION_STATE_CHANGED, nullptr, session_handle(), state,
                                             self.now});
}

XrSessionState next_state(const Session& session, const World& world) {
    const bool leaving = world.wants_exit || !world.worn;
    if (world.losing_session) {
        return XR_SESSION_STATE_LOSS_PENDING;
    }
    switch (session.state) {
    case XR_SESSION_STATE_IDLE:
        return world.wants_exit ? XR_SESSION_STATE_EXITING : world.worn ? XR_SESSION_STATE_READY : session.state;
    case XR_SESSION_STATE_READY:
        // An application that waits for SYNCHRONIZED before its first frame waits for ever.
        return session.running && (session.any_frame_ended || leaving) ? XR_SESSION_STATE_SYNCHRONIZED : session.state;
    case XR_SESSION_STATE_SYNCHRONIZED:
        return leaving ? XR_SESSION_STATE_STOPPING : XR_SESSION_STATE_VISIBLE;
    case XR_SESSION_STATE_VISIBLE:
        return leaving ? XR_SESSION_STATE_SYNCHRONIZED : world.focus ? XR_SESSION_STATE_FOCUSED : session.state;
    case XR_SESSION_STATE_FOCUSED:
        return leaving || !world.focus ? XR_SESSION_STATE_VISIBLE : session.state;
    case XR_SESSION_STATE_STOPPING:
        return session.running ? session.state : XR_SESSION_STATE_IDLE;
    default:
        return session.state;
    }
}

/// Lets a test prove that silence from the validation layers means something.
void log_loaded_layers() {
    dl_iterate_phdr(
        [](dl_phdr_info* library, std::size_t, void*) {
            const std::string name = std::filesystem::path(library->dlpi_name).stem();
            if (name.starts_with("libVkLayer_") || name.starts_with("libXrApiLayer_")) {
                runtime().script.log("layer " + name);
            }
            return 0;
        },
        nullptr);
}

XrResult xrCreateSession(XrInstance instance, const XrSessionCreateInfo* info, XrSession* handle) {
    Runtime& self = runtime(instance, info->systemId);
    require(!self.session, XR_ERROR_LIMIT_REACHED, "an earlier session was not destroyed");
    const auto* binding = static_cast<const XrGraphicsBindingVulkan2KHR*>(info->next);
    require(binding && binding->type == XR_TYPE_GRAPHICS_BINDING_VULKAN2_KHR, XR_ERROR_GRAPHICS_DEVICE_INVALID,
            "there is no Vulkan binding");
    require(self.vulkan.requirements_read, XR_ERROR_GRAPHICS_REQUIREMENTS_CALL_MISSING,
            "the graphics requirements were not read");
    require(binding->device && binding->device == self.vulkan.device && binding->instance == self.vulkan.instance &&
                binding->physicalDevice == self.vulkan.gpu,
            XR_ERROR_GRAPHICS_DEVICE_INVALID, "the device was not made through the runtime");
    self.session.emplace(*binding);
    *handle = session_handle();
    log_loaded_layers();
    enter(XR_SESSION_STATE_IDLE);
    update_session_state();
    return XR_SUCCESS;
}

XrResult xrDestroySession(XrSession handle) {
    session(handle);
    runtime().session.reset();
    runtime().events.clear();
    return XR_SUCCESS;
}

XrResult xrBeginSession(XrSession handle, const XrSessionBeginInfo* info) {
    Session& self = session(handle);
    require(!self.running, XR_ERROR_SESSION_RUNNING, "the session is already running");
    require(self.state == XR_SESSION_STATE_READY, XR_ERROR_SESSION_NOT_READY, "the session is not READY");
    require_stereo(info->primaryViewConfigurationType);
    self.running = true;
    self.frame_waited = self.frame_begun = self.any_frame_ended = false;
    update_session_state();
    return XR_SUCCESS;
}

XrResult xrEndSession(XrSession handle) {
    Session& self = running_session(handle);
    require(self.state == XR_SESSION_STATE_STOPPING, XR_ERROR_SESSION_NOT_STOPPING, "the session is not STOPPING");
    self.running = false;
    update_session_state();
    return XR_SUCCESS;
}

XrResult xrRequestExitSession(XrSession handle) {
    running_session(handle);
    runtime().world.wants_exit = true;
    update_session_state();
    return XR_SUCCESS;
}

} // namespace

XrSession session_handle() {
    return reinterpret_cast<XrSession>(&runtime().session);
}

Session& session(XrSession handle) {
    require(runtime().session && handle == session_handle(), XR_ERROR_HANDLE_INVALID, "the session is not live");
    return *runtime().session;
}

Session& running_session(XrSession handle) {
    require(session(handle).running, XR_ERROR_SESSION_NOT_RUNNING, "the session is not running");
    return session(handle);
}

void update_session_state() {
    const Runtime& self = runtime();
    while (next_state(*self.session, self.world) != self.session->state) {
        enter(next_state(*self.session, self.world));
    }
}

void tick() {
    Runtime& self = runtime();
    self.now += frame_period;
    self.script.advance(self.world);
    announce_recentring();
    update_session_state();
}

Commands session_commands() {
    return {COMMAND(xrCreateSession), COMMAND(xrDestroySession), COMMAND(xrBeginSession), COMMAND(xrEndSession),
            COMMAND(xrRequestExitSession)};
}

} // namespace scripted_xr
