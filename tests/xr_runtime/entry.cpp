#include "runtime.hpp"

#include <mutex>

namespace scripted_xr {
namespace {

// The loader's handshake, which the headers of OpenXR 1.0.20 do not declare.
struct StructHeader {
    std::uint32_t type;
    std::uint32_t version;
    std::size_t size;
};

struct LoaderInfo {
    StructHeader header;
    std::uint32_t min_interface_version;
    std::uint32_t max_interface_version;
    XrVersion min_api_version;
    XrVersion max_api_version;
};

struct RuntimeRequest {
    StructHeader header;
    std::uint32_t interface_version;
    XrVersion api_version;
    PFN_xrGetInstanceProcAddr get_instance_proc_addr;
};

constexpr std::uint32_t interface_version = 1;

XrResult find_command(XrInstance, const char* name, PFN_xrVoidFunction* function) {
    static const Commands commands = [] {
        Commands all{{"xrGetInstanceProcAddr", reinterpret_cast<PFN_xrVoidFunction>(&find_command)}};
        for (const auto group : {action_commands, frame_commands, graphics_commands, instance_commands,
                                 session_commands, space_commands, swapchain_commands}) {
            all.merge(group());
        }
        return all;
    }();
    const auto found = commands.find(name);
    *function = found == commands.end() ? nullptr : found->second;
    return *function ? XR_SUCCESS : XR_ERROR_FUNCTION_UNSUPPORTED;
}

} // namespace

XrResult dispatch(std::string_view name, const std::function<XrResult()>& command) {
    static std::mutex mutex;
    const std::scoped_lock lock(mutex);
    std::optional<Runtime>& live = runtime_slot();
    if (live) {
        // Death comes unannounced, as when a runtime's service is killed. Handles can still be destroyed.
        live->dead = live->dead || live->world.dies_in == name;
        if (live->dead && !name.starts_with("xrDestroy")) {
            return XR_ERROR_INSTANCE_LOST;
        }
    }
    const auto report = [&](const std::string& what) {
        if (live && !what.empty()) {
            live->script.log("violation: " + std::string(name) + ": " + what);
        }
    };
    try {
        return command();
    } catch (const Refusal& refusal) {
        report(refusal.broken_rule);
        return refusal.result;
    } catch (const std::exception& error) {
        report(error.what());
        return XR_ERROR_RUNTIME_FAILURE;
    }
}

} // namespace scripted_xr

extern "C" [[gnu::visibility("default")]] XrResult xrNegotiateLoaderRuntimeInterface(const void* loader_info,
                                                                                     void* runtime_request) {
    using namespace scripted_xr;
    const auto& loader = *static_cast<const LoaderInfo*>(loader_info);
    auto& request = *static_cast<RuntimeRequest*>(runtime_request);
    if (loader.header.size != sizeof loader || request.header.size != sizeof request ||
        loader.min_interface_version > interface_version || loader.max_interface_version < interface_version) {
        return XR_ERROR_INITIALIZATION_FAILED;
    }
    request.interface_version = interface_version;
    request.api_version = XR_MAKE_VERSION(1, 0, 0);
    request.get_instance_proc_addr = find_command;
    return XR_SUCCESS;
}
