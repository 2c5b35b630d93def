#include "render/vulkan/instance.hpp"

#include "render/vulkan/handle.hpp"

#include <algorithm>
#include <string_view>

namespace trihedra::vulkan {
namespace {

std::vector<const char*> available_among(std::span<const char* const> wanted) {
    const auto offered =
        enumerate<VkExtensionProperties>("list extensions", vkEnumerateInstanceExtensionProperties, nullptr);
    std::vector<const char*> available;
    for (const char* name : wanted) {
        const auto matches = [&](const VkExtensionProperties& it) {
            return std::string_view(name) == it.extensionName;
        };
        if (std::ranges::any_of(offered, matches)) {
            available.push_back(name);
        }
    }
    return available;
}

int speed_rank(const Gpu& gpu) {
    switch (gpu.properties.deviceType) {
    case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU:
        return 3;
    case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU:
        return 2;
    case VK_PHYSICAL_DEVICE_TYPE_CPU:
        return 0;
    default:
        return 1;
    }
}

} // namespace

Instance::Instance(std::span<const char* const> wanted_extensions, const Maker& maker) {
    const std::vector<const char*> extensions = available_among(wanted_extensions);
    const VkApplicationInfo application{
        .sType = VK_STRUCTURE_TYPE_APPLICATION_INFO, .pApplicationName = "Trihedra", .apiVersion = api_version};
    const VkInstanceCreateInfo info{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                    .pApplicationInfo = &application,
                                    .enabledExtensionCount = count_of(extensions),
                                    .ppEnabledExtensionNames = extensions.data()};
    VkInstance instance = VK_NULL_HANDLE;
    check(maker ? maker(info, instance) : vkCreateInstance(&info, nullptr, &instance), "start");
    handle_.reset(instance);
}

Gpu Instance::best_gpu(VkSurfaceKHR surface) const {
    std::optional<Gpu> best;
    for (VkPhysicalDevice handle : enumerate<VkPhysicalDevice>("list the GPUs", vkEnumeratePhysicalDevices, get())) {
        const std::optional<Gpu> gpu = usable_gpu(handle, surface);
        if (gpu && (!best || speed_rank(*gpu) > speed_rank(*best))) {
            best = gpu;
        }
    }
    if (!best) {
        throw DriverError({"Vulkan", surface ? "no GPU can draw to this window" : "no GPU offers Vulkan 1.1",
                           "install your GPU's Vulkan driver, or mesa-vulkan-drivers"});
    }
    return *best;
}

std::optional<Gpu> usable_gpu(VkPhysicalDevice handle, VkSurfaceKHR surface) {
    Gpu gpu{.handle = handle};
    vkGetPhysicalDeviceProperties(handle, &gpu.properties);
    if (gpu.properties.apiVersion < api_version) {
        return std::nullopt;
    }
    std::uint32_t count = 0;
    vkGetPhysicalDeviceQueueFamilyProperties(handle, &count, nullptr);
    std::vector<VkQueueFamilyProperties> families(count);
    vkGetPhysicalDeviceQueueFamilyProperties(handle, &count, families.data());
    for (; gpu.queue_family < count; ++gpu.queue_family) {
        VkBool32 presents = VK_TRUE;
        if (surface != VK_NULL_HANDLE) {
            check(vkGetPhysicalDeviceSurfaceSupportKHR(handle, gpu.queue_family, surface, &presents), "query a window");
        }
        if (presents && (families[gpu.queue_family].queueFlags & VK_QUEUE_GRAPHICS_BIT)) {
            return gpu;
        }
    }
    return std::nullopt;
}

} // namespace trihedra::vulkan
