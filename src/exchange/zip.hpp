#pragma once

#include "base/result.hpp"

#include <string_view>
#include <vector>

namespace trihedra {

struct ZipEntry {
    std::string_view path; ///< UTF-8
    std::string_view bytes;
};

/// The bytes of a deflated ZIP archive. It has a fixed date, so the same entries give the same bytes.
Result<std::string> to_zip(const std::vector<ZipEntry>& entries);

} // namespace trihedra
