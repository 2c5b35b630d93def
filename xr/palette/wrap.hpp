#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace trihedra::xr {

/// Breaks UTF-8 text at line feeds, and where it must, at spaces or else within a word. `length` is in bytes.
std::vector<std::string> wrap(std::string_view text, std::size_t length);

} // namespace trihedra::xr
