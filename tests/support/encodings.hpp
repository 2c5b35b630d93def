#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace trihedra::testing {

template <typename Units>
std::string bytes_of(const Units& units, bool big_endian) {
    std::string bytes;
    for (const auto unit : units) {
        for (std::size_t i = 0; i < sizeof unit; ++i) {
            bytes += static_cast<char>(unit >> 8 * (big_endian ? sizeof unit - 1 - i : i));
        }
    }
    return bytes;
}

/// UTF-8 text in each Unicode encoding, with and without a byte-order mark.
inline std::vector<std::string> in_every_encoding(const std::string& text) {
    std::vector<std::string> files;
    for (const std::string& marked : {text, "\xef\xbb\xbf" + text}) {
        files.push_back(marked);
        for (const bool big_endian : {false, true}) {
            files.push_back(bytes_of(std::filesystem::path(marked).u16string(), big_endian));
            files.push_back(bytes_of(std::filesystem::path(marked).u32string(), big_endian));
        }
    }
    return files;
}

inline std::string replaced(std::string text, const std::string& old, const std::string& with) {
    for (auto at = text.find(old); at != std::string::npos; at = text.find(old, at + with.size())) {
        text.replace(at, old.size(), with);
    }
    return text;
}

} // namespace trihedra::testing
