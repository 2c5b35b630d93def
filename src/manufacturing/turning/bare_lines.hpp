#pragma once

#include "geometry/geometry.hpp"

#include <array>
#include <string_view>
#include <vector>

namespace trihedra::manufacturing {

/// The ends of a STEP file's LINEs, each taken to be as long as its vector. Old drawing programs write a profile so,
/// with no product and no trimming, and the kernel's reader makes nothing of that.
std::vector<std::array<Vec3, 2>> bare_lines(std::string_view step);

} // namespace trihedra::manufacturing
