#include "xr/runtime/runtime.hpp"

#include "xr/runtime/bindings.hpp"

#include <algorithm>

namespace trihedra::xr {
namespace {

/// The one that is needed, and those of the others that are offered. A failure here is left for xrCreateInstance to
/// name.
std::vector<const char*> choose_extensions() {
    Headset::quieten_loader();
    std::uint32_t count = 0;
    xrEnumerateInstanceExtensionProperties(nullptr, 0, &count, nullptr);
    std::vector<XrExtensionProperties> offered(count, {XR_TYPE_EXTENSION_PROPERTIES});
    xrEnumerateInstanceExtensionProperties(nullptr, count, &count, offered.data());

    std::vector<const char*> chosen{XR_KHR_VULKAN_ENABLE2_EXTENSION_NAME};
    const auto want = [&](const char* name) {
        if (name &&
            std::ranges::any_of(offered, [&](const auto& it) { return std::string_view(name) == it.extensionName; })) {
            chosen.push_back(name);
        }
    };
    want(XR_KHR_COMPOSITION_LAYER_DEPTH_EXTENSION_NAME);
    std::ranges::for_each(profiles(), want, &Profile::extension);
    return chosen;
}

InstanceHandle create_instance(const std::vector<const char*>& extensions) {
    // 1.0 whatever the headers are: a runtime refuses a later version than its own.
    const XrInstanceCreateInfo info{
        .type = XR_TYPE_INSTANCE_CREATE_INFO,
        .applicationInfo = {.applicationName = "Trihedra", .apiVersion = XR_MAKE_VERSION(1, 0, 0)},
        .enabledExtensionCount = static_cast<std::uint32_t>(extensions.size()),
        .enabledExtensionNames = extensions.data()};
    XrInstance instance = XR_NULL_HANDLE;
    switch (const XrResult result = xrCreateInstance(&info, &instance)) {
    case XR_ERROR_RUNTIME_UNAVAILABLE:
        throw_failure("no OpenXR runtime was found",
                      "install one, such as Monado, WiVRn or SteamVR, and make it active or set XR_RUNTIME_JSON");
    case XR_ERROR_RUNTIME_FAILURE:
    case XR_ERROR_INSTANCE_LOST:
        throw_failure("the OpenXR runtime is not running", "start its service, then try again");
    case XR_ERROR_EXTENSION_NOT_PRESENT:
        throw_failure("the OpenXR runtime lacks XR_KHR_vulkan_enable2", "update it");
    case XR_ERROR_API_LAYER_NOT_PRESENT:
        throw_failure("an OpenXR layer that was asked for is missing", "check XR_ENABLE_API_LAYERS");
    default:
        check(result, "start OpenXR");
    }
    return InstanceHandle(instance);
}

std::string name_of_runtime(XrInstance instance) {
    XrInstanceProperties properties{XR_TYPE_INSTANCE_PROPERTIES};
    check(xrGetInstanceProperties(instance, &properties), "query the runtime");
    const XrVersion version = properties.runtimeVersion;
    return std::string(properties.runtimeName) + " " + std::to_string(XR_VERSION_MAJOR(version)) + "." +
           std::to_string(XR_VERSION_MINOR(version)) + "." + std::to_string(XR_VERSION_PATCH(version));
}

} // namespace

Runtime::Runtime()
    : extensions_(choose_extensions()), instance_(create_instance(extensions_)),
      info_{.runtime = name_of_runtime(instance())} {
    const XrSystemGetInfo wanted{.type = XR_TYPE_SYSTEM_GET_INFO, .formFactor = XR_FORM_FACTOR_HEAD_MOUNTED_DISPLAY};
    const XrResult found = xrGetSystem(instance(), &wanted, &system_);
    if (found == XR_ERROR_FORM_FACTOR_UNAVAILABLE || found == XR_ERROR_FORM_FACTOR_UNSUPPORTED) {
        throw_failure(info_.runtime + " is running but has no headset", "connect one and switch it on");
    }
    check(found, "find the headset");

    XrSystemProperties properties{XR_TYPE_SYSTEM_PROPERTIES};
    check(xrGetSystemProperties(instance(), system_, &properties), "query the headset");
    info_.name = properties.systemName;
}

bool Runtime::has(std::string_view extension) const {
    return std::ranges::count(extensions_, extension) > 0;
}

XrPath Runtime::path(const std::string& text) const {
    XrPath path = XR_NULL_PATH;
    check(xrStringToPath(instance(), text.c_str(), &path), "name an input");
    return path;
}

} // namespace trihedra::xr
