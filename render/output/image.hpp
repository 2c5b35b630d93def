#pragma once

#include "base/result.hpp"

#include <cstdint>
#include <filesystem>
#include <vector>

namespace trihedra {

struct Image {
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> rgba; ///< sRGB, in rows from the top
};

Result<std::string> to_png(const Image& image);

/// Writes all of the file or nothing.
Result<> write_png(const std::filesystem::path& path, const Image& image);

} // namespace trihedra
