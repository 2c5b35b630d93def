#pragma once

#include "base/result.hpp"

#include <functional>
#include <string_view>
#include <vector>

namespace trihedra {

struct UnpackedFile {
    std::string path; ///< within the archive, with slashes
    std::string bytes;
};

bool is_gzip(std::string_view bytes);
bool is_zip(std::string_view bytes);

/// Both fail rather than unpack more than `room` bytes, and take what they unpack off it.
Result<std::string> gunzip(std::string_view bytes, std::size_t& room);
/// The files whose paths are `wanted`, in order; of an archive of one file, that file.
Result<std::vector<UnpackedFile>> unzip(std::string_view bytes, const std::function<bool(std::string_view)>& wanted,
                                        std::size_t& room);

} // namespace trihedra
