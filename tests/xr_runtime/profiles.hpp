#pragma once

#include "runtime.hpp"

namespace scripted_xr {

/// `profile` is a path without "/interaction_profiles/".
bool is_known_profile(const std::string& profile);

/// What a suggested binding reads. A path that the profile lacks, or that does not suit the action, is refused.
Source resolve_binding(const std::string& profile, XrPath binding, XrActionType type);

} // namespace scripted_xr
