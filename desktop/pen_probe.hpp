#pragma once

#include "base/result.hpp"

#include <filesystem>

namespace trihedra {

/// The name of a tablet that reports a pen. It asks the kernel's list of input devices, so it needs no display.
Result<std::string> probe_pen(const std::filesystem::path& devices = "/proc/bus/input/devices");

} // namespace trihedra
