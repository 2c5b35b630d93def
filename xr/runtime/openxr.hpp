#pragma once

#include "render/vulkan/error.hpp"
#include "xr/pose.hpp"

#define XR_USE_GRAPHICS_API_VULKAN
#include <openxr/openxr.h>
#include <openxr/openxr_platform.h>

#include <array>
#include <memory>

// The C API, with owners for its handles. As in render/, a failure is thrown as vulkan::DriverError.
namespace trihedra::xr {

inline constexpr XrViewConfigurationType stereo = XR_VIEW_CONFIGURATION_TYPE_PRIMARY_STEREO;

/// Left, then right.
using Eyes = std::array<XrView, 2>;

[[noreturn]] void throw_failure(std::string cause, std::string remedy);

/// Throws for an error, and for word that the session is being lost. Any other success code is returned.
/// `task` completes "could not ...".
XrResult check(XrResult result, const char* task);

template <auto destroy>
struct Destroyer {
    void operator()(auto* handle) const { destroy(handle); }
};

using InstanceHandle = std::unique_ptr<XrInstance_T, Destroyer<xrDestroyInstance>>;
using SessionHandle = std::unique_ptr<XrSession_T, Destroyer<xrDestroySession>>;
using SpaceHandle = std::unique_ptr<XrSpace_T, Destroyer<xrDestroySpace>>;
using SwapchainHandle = std::unique_ptr<XrSwapchain_T, Destroyer<xrDestroySwapchain>>;
using ActionSetHandle = std::unique_ptr<XrActionSet_T, Destroyer<xrDestroyActionSet>>;

/// Calls `make(arguments..., &handle)`.
template <typename Owner, typename Make, typename... Arguments>
Owner create(const char* task, Make make, Arguments... arguments) {
    typename Owner::pointer handle = XR_NULL_HANDLE;
    check(make(arguments..., &handle), task);
    return Owner(handle);
}

/// OpenXR's two-call idiom: `list(arguments..., capacity, &count, items)`. Each item starts as `blank`.
template <typename Item, typename List, typename... Arguments>
std::vector<Item> enumerate(const char* task, const Item& blank, List list, Arguments... arguments) {
    std::uint32_t count = 0;
    check(list(arguments..., 0, &count, nullptr), task);
    std::vector<Item> items(count, blank);
    check(list(arguments..., count, &count, items.data()), task);
    items.resize(count);
    return items;
}

inline constexpr XrPosef identity_pose{{0, 0, 0, 1}, {0, 0, 0}};

inline Pose to_pose(const XrPosef& pose) {
    const auto& [q, p] = pose;
    return {{p.x, p.y, p.z}, {q.w, q.x, q.y, q.z}};
}

} // namespace trihedra::xr
