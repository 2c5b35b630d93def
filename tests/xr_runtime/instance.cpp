#include "runtime.hpp"

#include <array>
#include <cstdlib>

namespace scripted_xr {
namespace {

/// They are asked for before there is an instance, so the script is searched for them alone.
std::set<std::string> offered_extensions() {
    std::set<std::string> offered{XR_KHR_VULKAN_ENABLE2_EXTENSION_NAME};
    const char* path = std::getenv("SCRIPTED_XR_SCRIPT");
    std::ifstream script(path ? path : "");
    for (std::string word; script >> word;) {
        if (word == "offer" && script >> word) {
            offered.insert(word);
        }
    }
    return offered;
}

XrResult xrEnumerateInstanceExtensionProperties(const char*, std::uint32_t capacity, std::uint32_t* count,
                                                XrExtensionProperties* out) {
    return fill(offered_extensions(), capacity, count, out, [](XrExtensionProperties& slot, const std::string& name) {
        copy_text(name, slot.extensionName, sizeof slot.extensionName);
        slot.extensionVersion = 1;
    });
}

XrResult xrCreateInstance(const XrInstanceCreateInfo* info, XrInstance* instance) {
    require(!runtime_slot(), XR_ERROR_LIMIT_REACHED, "an earlier instance was not destroyed");
    const XrVersion version = info->applicationInfo.apiVersion;
    if (XR_VERSION_MAJOR(version) != 1 || XR_VERSION_MINOR(version) != 0) {
        return XR_ERROR_API_VERSION_UNSUPPORTED;
    }
    const std::set<std::string> wanted(info->enabledExtensionNames,
                                       info->enabledExtensionNames + info->enabledExtensionCount);
    if (!std::ranges::includes(offered_extensions(), wanted)) {
        return XR_ERROR_EXTENSION_NOT_PRESENT;
    }
    // Without a script this is a runtime whose service is not running.
    const char* script = std::getenv("SCRIPTED_XR_SCRIPT");
    Runtime& created = runtime_slot().emplace(script ? script : "");
    created.extensions = wanted;
    created.script.advance(created.world);
    *instance = reinterpret_cast<XrInstance>(&created);
    return XR_SUCCESS;
}

XrResult xrDestroyInstance(XrInstance instance) {
    runtime(instance).script.log("instance destroyed");
    runtime_slot().reset();
    return XR_SUCCESS;
}

XrResult xrGetInstanceProperties(XrInstance instance, XrInstanceProperties* properties) {
    runtime(instance);
    properties->runtimeVersion = XR_MAKE_VERSION(1, 0, 0);
    copy_text("Scripted runtime", properties->runtimeName, sizeof properties->runtimeName);
    return XR_SUCCESS;
}

XrResult xrPollEvent(XrInstance instance, XrEventDataBuffer* event) {
    Runtime& self = runtime(instance);
    require(event->type == XR_TYPE_EVENT_DATA_BUFFER, XR_ERROR_VALIDATION_FAILURE, "the buffer's type was not reset");
    // An idle session has no frames, so there each poll that finds nothing counts as one.
    if (self.events.empty() && self.session && self.session->state == XR_SESSION_STATE_IDLE) {
        tick();
    }
    if (self.events.empty()) {
        return XR_EVENT_UNAVAILABLE;
    }
    *event = self.events.front();
    self.events.pop_front();
    return XR_SUCCESS;
}

XrResult xrResultToString(XrInstance, XrResult result, char* text) {
    copy_text((result < 0 ? "XR_UNKNOWN_FAILURE_" : "XR_UNKNOWN_SUCCESS_") + std::to_string(result), text,
              XR_MAX_RESULT_STRING_SIZE);
    return XR_SUCCESS;
}

XrResult xrStructureTypeToString(XrInstance, XrStructureType type, char* text) {
    copy_text("XR_UNKNOWN_STRUCTURE_TYPE_" + std::to_string(type), text, XR_MAX_STRUCTURE_NAME_SIZE);
    return XR_SUCCESS;
}

XrResult xrStringToPath(XrInstance instance, const char* characters, XrPath* path) {
    const std::string text = characters;
    require(text.starts_with('/') && !text.ends_with('/') && text.find("//") == std::string::npos &&
                text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_./") == std::string::npos,
            XR_ERROR_PATH_FORMAT_INVALID, text + " is not a well-formed path");
    *path = runtime(instance).intern(text);
    return XR_SUCCESS;
}

XrResult xrPathToString(XrInstance instance, XrPath path, std::uint32_t capacity, std::uint32_t* count, char* out) {
    return fill_text(runtime(instance).text_of(path), capacity, count, out);
}

XrResult xrGetSystem(XrInstance instance, const XrSystemGetInfo* info, XrSystemId* system) {
    if (info->formFactor != XR_FORM_FACTOR_HEAD_MOUNTED_DISPLAY) {
        return XR_ERROR_FORM_FACTOR_UNSUPPORTED;
    }
    *system = system_id;
    return runtime(instance).world.plugged_in ? XR_SUCCESS : XR_ERROR_FORM_FACTOR_UNAVAILABLE;
}

XrResult xrGetSystemProperties(XrInstance instance, XrSystemId system, XrSystemProperties* properties) {
    runtime(instance, system);
    properties->systemId = system;
    properties->vendorId = 0;
    copy_text("Scripted headset", properties->systemName, sizeof properties->systemName);
    properties->graphicsProperties = {max_image_side, max_image_side, max_layers};
    properties->trackingProperties = {XR_TRUE, XR_TRUE};
    return XR_SUCCESS;
}

XrResult xrEnumerateEnvironmentBlendModes(XrInstance instance, XrSystemId system, XrViewConfigurationType type,
                                          std::uint32_t capacity, std::uint32_t* count, XrEnvironmentBlendMode* out) {
    std::vector modes{XR_ENVIRONMENT_BLEND_MODE_OPAQUE};
    if (runtime(instance, system).world.offers_passthrough) {
        modes.push_back(XR_ENVIRONMENT_BLEND_MODE_ALPHA_BLEND);
    }
    require_stereo(type);
    return fill(modes, capacity, count, out);
}

XrResult xrEnumerateViewConfigurations(XrInstance instance, XrSystemId system, std::uint32_t capacity,
                                       std::uint32_t* count, XrViewConfigurationType* out) {
    runtime(instance, system);
    return fill(std::array{XR_VIEW_CONFIGURATION_TYPE_PRIMARY_STEREO}, capacity, count, out);
}

XrResult xrGetViewConfigurationProperties(XrInstance instance, XrSystemId system, XrViewConfigurationType type,
                                          XrViewConfigurationProperties* properties) {
    runtime(instance, system);
    require_stereo(type);
    properties->viewConfigurationType = type;
    properties->fovMutable = XR_FALSE;
    return XR_SUCCESS;
}

XrResult xrEnumerateViewConfigurationViews(XrInstance instance, XrSystemId system, XrViewConfigurationType type,
                                           std::uint32_t capacity, std::uint32_t* count, XrViewConfigurationView* out) {
    const World& world = runtime(instance, system).world;
    require_stereo(type);
    return fill(std::array{0, 1}, capacity, count, out, [&](XrViewConfigurationView& view, int) {
        view = {view.type, view.next, world.eye_width, max_image_side, world.eye_height, max_image_side, 1, 1};
    });
}

} // namespace

std::optional<Runtime>& runtime_slot() {
    static std::optional<Runtime> slot;
    return slot;
}

Runtime& runtime() {
    require(runtime_slot().has_value(), XR_ERROR_HANDLE_INVALID, "there is no instance");
    return *runtime_slot();
}

Runtime& runtime(XrInstance instance, XrSystemId system) {
    require(instance == reinterpret_cast<XrInstance>(&runtime()), XR_ERROR_HANDLE_INVALID, "the instance is not live");
    require(system == system_id, XR_ERROR_SYSTEM_INVALID, "the system is not the one from xrGetSystem");
    return runtime();
}

XrPath Runtime::intern(const std::string& text) {
    if (std::ranges::count(paths, text) == 0) {
        paths.push_back(text);
    }
    return std::ranges::find(paths, text) - paths.begin() + 1;
}

const std::string& Runtime::text_of(XrPath path) const {
    require(path != XR_NULL_PATH && path <= paths.size(), XR_ERROR_PATH_INVALID, "the path is not from xrStringToPath");
    return paths[path - 1];
}

void require_stereo(XrViewConfigurationType type) {
    require(type == XR_VIEW_CONFIGURATION_TYPE_PRIMARY_STEREO, XR_ERROR_VIEW_CONFIGURATION_TYPE_UNSUPPORTED,
            "the view configuration was not offered");
}

Commands instance_commands() {
    return {COMMAND(xrEnumerateInstanceExtensionProperties),
            COMMAND(xrCreateInstance),
            COMMAND(xrDestroyInstance),
            COMMAND(xrGetInstanceProperties),
            COMMAND(xrPollEvent),
            COMMAND(xrResultToString),
            COMMAND(xrStructureTypeToString),
            COMMAND(xrStringToPath),
            COMMAND(xrPathToString),
            COMMAND(xrGetSystem),
            COMMAND(xrGetSystemProperties),
            COMMAND(xrEnumerateEnvironmentBlendModes),
            COMMAND(xrEnumerateViewConfigurations),
            COMMAND(xrGetViewConfigurationProperties),
            COMMAND(xrEnumerateViewConfigurationViews)};
}

} // namespace scripted_xr
