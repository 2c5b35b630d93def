#pragma once

#include "render/vulkan/device.hpp"
#include "xr/runtime/runtime.hpp"

namespace trihedra::xr {

/// A Vulkan instance and device made by the runtime, which adds the extensions that it needs and names the GPU.
class Graphics {
public:
    explicit Graphics(const Runtime& runtime);

    const vulkan::Device& device() const { return device_; }
    XrGraphicsBindingVulkan2KHR binding() const;

private:
    vulkan::Instance instance_;
    vulkan::Device device_;
};

} // namespace trihedra::xr
