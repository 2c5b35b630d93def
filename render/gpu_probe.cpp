#include "render/gpu_probe.hpp"

#include "render/vulkan/error.hpp"
#include "render/vulkan/instance.hpp"

namespace trihedra {
namespace {

const char* kind_name(VkPhysicalDeviceType type) {
    switch (type) {
    case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU:
        return "discrete";
    case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU:
        return "integrated";
    case VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU:
        return "virtual";
    case VK_PHYSICAL_DEVICE_TYPE_CPU:
        return "software";
    default:
        return "other";
    }
}

std::string version_name(std::uint32_t version) {
    return std::to_string(VK_API_VERSION_MAJOR(version)) + "." + std::to_string(VK_API_VERSION_MINOR(version)) + "." +
           std::to_string(VK_API_VERSION_PATCH(version));
}

} // namespace

Result<GpuInfo> probe_gpu() {
    return vulkan::attempt([] {
        const VkPhysicalDeviceProperties gpu = vulkan::Instance().best_gpu().properties;
        return GpuInfo{gpu.deviceName, kind_name(gpu.deviceType), version_name(gpu.apiVersion)};
    });
}

} // namespace trihedra
