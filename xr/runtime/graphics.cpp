#include "xr/runtime/graphics.hpp"

#include <algorithm>

namespace trihedra::xr {
namespace {

/// The runtime's minimum binds. Its maximum is only the latest version that it was tested with.
std::uint32_t vulkan_version(const Runtime& runtime) {
    XrGraphicsRequirementsVulkan2KHR needs{XR_TYPE_GRAPHICS_REQUIREMENTS_VULKAN2_KHR};
    const auto query = runtime.load<PFN_xrGetVulkanGraphicsRequirements2KHR>("xrGetVulkanGraphicsRequirements2KHR");
    check(query(runtime.instance(), runtime.system(), &needs), "ask what the runtime needs of Vulkan");
    const XrVersion least = needs.minApiVersionSupported;
    return std::max(vulkan::api_version, VK_MAKE_API_VERSION(0, XR_VERSION_MAJOR(least), XR_VERSION_MINOR(least), 0));
}

vulkan::Instance make_instance(const Runtime& runtime) {
    return vulkan::Instance({}, [&](VkInstanceCreateInfo info, VkInstance& instance) {
        VkApplicationInfo application = *info.pApplicationInfo;
        application.apiVersion = vulkan_version(runtime);
        info.pApplicationInfo = &application;
        const XrVulkanInstanceCreateInfoKHR request{.type = XR_TYPE_VULKAN_INSTANCE_CREATE_INFO_KHR,
                                                    .systemId = runtime.system(),
                                                    .pfnGetInstanceProcAddr = vkGetInstanceProcAddr,
                                                    .vulkanCreateInfo = &info};
        const auto make = runtime.load<PFN_xrCreateVulkanInstanceKHR>("xrCreateVulkanInstanceKHR");
        VkResult result = VK_ERROR_UNKNOWN;
        check(make(runtime.instance(), &request, &instance, &result), "start Vulkan");
        return result;
    });
}

vulkan::Gpu headset_gpu(const Runtime& runtime, const vulkan::Instance& instance) {
    const XrVulkanGraphicsDeviceGetInfoKHR request{.type = XR_TYPE_VULKAN_GRAPHICS_DEVICE_GET_INFO_KHR,
                                                   .systemId = runtime.system(),
                                                   .vulkanInstance = instance.get()};
    const auto query = runtime.load<PFN_xrGetVulkanGraphicsDevice2KHR>("xrGetVulkanGraphicsDevice2KHR");
    VkPhysicalDevice handle = VK_NULL_HANDLE;
    check(query(runtime.instance(), &request, &handle), "find the headset's GPU");
    const std::optional<vulkan::Gpu> gpu = vulkan::usable_gpu(handle);
    if (!gpu) {
        throw_failure("its GPU does not offer Vulkan 1.1", "update the GPU's driver");
    }
    return *gpu;
}

vulkan::Device make_device(const Runtime& runtime, const vulkan::Gpu& gpu) {
    return vulkan::Device(gpu, {}, [&](const VkDeviceCreateInfo& info, VkDevice& device) {
        const XrVulkanDeviceCreateInfoKHR request{.type = XR_TYPE_VULKAN_DEVICE_CREATE_INFO_KHR,
                                                  .systemId = runtime.system(),
                                                  .pfnGetInstanceProcAddr = vkGetInstanceProcAddr,
                                                  .vulkanPhysicalDevice = gpu.handle,
                                                  .vulkanCreateInfo = &info};
        const auto make = runtime.load<PFN_xrCreateVulkanDeviceKHR>("xrCreateVulkanDeviceKHR");
        VkResult result = VK_ERROR_UNKNOWN;
        check(make(runtime.instance(), &request, &device, &result), "open the headset's GPU");
        return result;
    });
}

} // namespace

Graphics::Graphics(const Runtime& runtime)
    : instance_(make_instance(runtime)), device_(make_device(runtime, headset_gpu(runtime, instance_))) {}

XrGraphicsBindingVulkan2KHR Graphics::binding() const {
    return {.type = XR_TYPE_GRAPHICS_BINDING_VULKAN2_KHR,
            .instance = instance_.get(),
            .physicalDevice = device_.gpu().handle,
            .device = device_.get(),
            .queueFamilyIndex = device_.gpu().queue_family};
}

} // namespace trihedra::xr
