#pragma once

#include "xr/headset.hpp"
#include "xr/runtime/openxr.hpp"

namespace trihedra::xr {

/// An instance of the active runtime, and its headset.
class Runtime {
public:
    Runtime();

    XrInstance instance() const { return instance_.get(); }
    XrSystemId system() const { return system_; }
    const HeadsetInfo& info() const { return info_; }

    bool has(std::string_view extension) const;

    XrPath path(const std::string& text) const;

    /// An extension's command.
    template <typename Function>
    Function load(const char* name) const {
        PFN_xrVoidFunction function = nullptr;
        check(xrGetInstanceProcAddr(instance(), name, &function), "find an OpenXR command");
        return reinterpret_cast<Function>(function);
    }

private:
    std::vector<const char*> extensions_; ///< those enabled
    InstanceHandle instance_;
    XrSystemId system_ = XR_NULL_SYSTEM_ID;
    HeadsetInfo info_;
};

} // namespace trihedra::xr
