#pragma once

#include "base/result.hpp"

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace trihedra {

/// The bytes of a file, unless there are more than `max_bytes`.
Result<std::string> read_file(const std::filesystem::path& path, std::uintmax_t max_bytes);

/// Writes all of `bytes` or nothing: after a failure, a file that was at `path` is as it was. A file that is
/// overwritten keeps its permissions, and a symbolic link stays a link to it.
Result<> write_file(const std::filesystem::path& path, std::string_view bytes);

/// Where a symbolic link leads, whether or not a file is there. Any other path is returned as it is.
std::filesystem::path link_target(std::filesystem::path path);

/// The extension in lower case, with its dot.
std::string lower_case_extension(const std::filesystem::path& path);

} // namespace trihedra
