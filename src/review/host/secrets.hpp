#pragma once

#include <string>
#include <string_view>

namespace trihedra::review {

/// 144 bits from the system's generator, as 24 characters that are safe in a URL.
std::string new_secret();

/// Takes as long wherever they differ.
bool same_secret(std::string_view a, std::string_view b);

/// 16 characters, safe in a URL or a file's name, that stand for the text and do not give it away.
std::string short_digest(std::string_view text);

std::string base64(std::string_view bytes);
std::string url_base64(std::string_view bytes);

} // namespace trihedra::review
