#pragma once

#include "base/result.hpp"

#include <string>
#include <string_view>

namespace trihedra {

/// A text file's bytes as UTF-8 with no byte-order mark. UTF-16 and UTF-32 are converted, marked or not. Other bytes
/// are kept as they are, since only the format knows where a stray one matters. Fails if the file is blank.
Result<std::string> decode_text(std::string_view bytes, const std::string& source);

/// The characters of a name, fit for any format: a control becomes a space, and what is not UTF-8 becomes U+FFFD.
std::u32string printable_characters(std::string_view name);

std::string to_utf8(std::u32string_view characters);

} // namespace trihedra
