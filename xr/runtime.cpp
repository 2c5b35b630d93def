#include "xr/runtime.hpp"

#include <cstdlib>

namespace trihedra::xr {
namespace {

InstanceHandle create_instance() {
    Headset::quieten_loader();
    const char* extension = XR_KHR_VULKAN_ENABLE2_EXTENSION_NAME;
    // 1.0 whatever the headers are: a runtime refuses a later version than its own.
    const XrInstanceCreateInfo info{
        .type = XR_TYPE_INSTANCE_CREATE_INFO,
        .applicationInfo = {.applicationName = "Trihedra", .apiVersion = XR_MAKE_VERSION(1, 0, 0)},
        .enabledExtensionCount = 1,
        .enabledExtensionNames = &extension};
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

Runtime::Runtime() : instance_(create_instance()), info_{.runtime = name_of_runtime(instance())} {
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

XrPath Runtime::path(const std::string& text) const {
    XrPath path = XR_NULL_PATH;
    check(xrStringToPath(instance(), text.c_str(), &path), "name an input");
    return path;
}

} // namespace trihedra::xr
