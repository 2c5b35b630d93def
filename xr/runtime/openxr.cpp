#include "xr/runtime/openxr.hpp"

#include <openxr/openxr_reflection.h>

namespace trihedra::xr {
namespace {

/// xrResultToString needs an instance, which is often what has failed.
std::string name_of(XrResult result) {
    switch (result) {
#define TRIHEDRA_NAME_CASE(name, value)                                                                                \
    case name:                                                                                                         \
        return #name;
        XR_LIST_ENUM_XrResult(TRIHEDRA_NAME_CASE)
#undef TRIHEDRA_NAME_CASE
                default : return "error " +
                          std::to_string(result);
    }
}

} // namespace

void throw_failure(std::string cause, std::string remedy) {
    throw vulkan::DriverError({"headset", std::move(cause), std::move(remedy)});
}

XrResult check(XrResult result, const char* task) {
    if (result == XR_SESSION_LOSS_PENDING || result == XR_ERROR_SESSION_LOST || result == XR_ERROR_INSTANCE_LOST) {
        throw_failure("the connection was lost", "check the cable and the OpenXR runtime, then start again");
    }
    if (XR_FAILED(result)) {
        throw_failure(std::string("could not ") + task + " (" + name_of(result) + ")",
                      "restart the OpenXR runtime, and see its log");
    }
    return result;
}

} // namespace trihedra::xr
