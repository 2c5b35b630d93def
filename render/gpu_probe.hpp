#pragma once

#include "base/result.hpp"

#include <string>

namespace trihedra {

struct GpuInfo {
    std::string name;
    std::string kind;           ///< "discrete", "integrated", "virtual", "software" or "other"
    std::string vulkan_version; ///< "1.3.230"
};

/// The GPU that pictures are drawn on, or why there is none and what to do.
Result<GpuInfo> probe_gpu();

} // namespace trihedra
