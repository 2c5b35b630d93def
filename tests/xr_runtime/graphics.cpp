#include "runtime.hpp"

// XR_KHR_vulkan_enable2.
namespace scripted_xr {
namespace {

Runtime& with_vulkan(XrInstance instance, XrSystemId system) {
    Runtime& self = runtime(instance, system);
    require(self.extensions.contains(XR_KHR_VULKAN_ENABLE2_EXTENSION_NAME), XR_ERROR_FUNCTION_UNSUPPORTED,
            "the extension was not enabled");
    return self;
}

XrResult xrGetVulkanGraphicsRequirements2KHR(XrInstance instance, XrSystemId system,
                                             XrGraphicsRequirementsVulkan2KHR* requirements) {
    with_vulkan(instance, system).vulkan.requirements_read = true;
    // The maximum is only what a runtime was tested with, so a low one must not put an application off.
    requirements->minApiVersionSupported = XR_MAKE_VERSION(1, 0, 0);
    requirements->maxApiVersionSupported = XR_MAKE_VERSION(1, 0, 0);
    return XR_SUCCESS;
}

XrResult xrCreateVulkanInstanceKHR(XrInstance instance, const XrVulkanInstanceCreateInfoKHR* info, VkInstance* created,
                                   VkResult* result) {
    Runtime& self = with_vulkan(instance, info->systemId);
    const auto create =
        reinterpret_cast<PFN_vkCreateInstance>(info->pfnGetInstanceProcAddr(nullptr, "vkCreateInstance"));
    *result = create(info->vulkanCreateInfo, info->vulkanAllocator, created);
    self.vulkan.instance = *result == VK_SUCCESS ? *created : VK_NULL_HANDLE;
    return XR_SUCCESS;
}

XrResult xrGetVulkanGraphicsDevice2KHR(XrInstance instance, const XrVulkanGraphicsDeviceGetInfoKHR* info,
                                       VkPhysicalDevice* gpu) {
    Runtime& self = with_vulkan(instance, info->systemId);
    require(info->vulkanInstance && info->vulkanInstance == self.vulkan.instance, XR_ERROR_VALIDATION_FAILURE,
            "the Vulkan instance was not made through the runtime");
    std::uint32_t count = 1;
    if (vkEnumeratePhysicalDevices(self.vulkan.instance, &count, &self.vulkan.gpu) < VK_SUCCESS || count == 0) {
        return XR_ERROR_RUNTIME_FAILURE;
    }
    *gpu = self.vulkan.gpu;
    return XR_SUCCESS;
}

XrResult xrCreateVulkanDeviceKHR(XrInstance instance, const XrVulkanDeviceCreateInfoKHR* info, VkDevice* created,
                                 VkResult* result) {
    Runtime& self = with_vulkan(instance, info->systemId);
    require(self.vulkan.gpu && info->vulkanPhysicalDevice == self.vulkan.gpu, XR_ERROR_HANDLE_INVALID,
            "the GPU is not the one that the runtime named");
    const auto create =
        reinterpret_cast<PFN_vkCreateDevice>(info->pfnGetInstanceProcAddr(self.vulkan.instance, "vkCreateDevice"));
    *result = create(self.vulkan.gpu, info->vulkanCreateInfo, info->vulkanAllocator, created);
    self.vulkan.device = *result == VK_SUCCESS ? *created : VK_NULL_HANDLE;
    return XR_SUCCESS;
}

} // namespace

Commands graphics_commands() {
    return {COMMAND(xrGetVulkanGraphicsRequirements2KHR), COMMAND(xrCreateVulkanInstanceKHR),
            COMMAND(xrGetVulkanGraphicsDevice2KHR), COMMAND(xrCreateVulkanDeviceKHR)};
}

} // namespace scripted_xr
