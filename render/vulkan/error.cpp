#include "render/vulkan/error.hpp"

#include <string>

namespace trihedra::vulkan {

void check(VkResult result, const char* task) {
    if (result >= VK_SUCCESS) {
        return;
    }
    const auto error = [&](const std::string& reason, const char* remedy) {
        return DriverError({"Vulkan", std::string("could not ") + task + " (" + reason + ")", remedy});
    };
    switch (result) {
    case VK_ERROR_OUT_OF_HOST_MEMORY:
    case VK_ERROR_OUT_OF_DEVICE_MEMORY:
        throw error("out of memory", "close other programs, or draw a smaller picture");
    case VK_ERROR_INCOMPATIBLE_DRIVER:
    case VK_ERROR_INITIALIZATION_FAILED:
        throw error("no working driver", "install your GPU's Vulkan driver, or mesa-vulkan-drivers");
    case VK_ERROR_DEVICE_LOST:
        throw error("the GPU was reset", "export your work and start Trihedra again");
    case VK_ERROR_SURFACE_LOST_KHR:
        throw error("the window is gone", "");
    default:
        throw error("error " + std::to_string(result), "update your GPU's driver");
    }
}

} // namespace trihedra::vulkan
