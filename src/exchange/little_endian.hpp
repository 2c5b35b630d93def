#pragma once

#include <Eigen/Core>

#include <bit>
#include <cstdint>
#include <string>

// Numbers as STL, GLB and ZIP files store them, whatever the machine's own order.
namespace trihedra {

inline void append_16(std::string& bytes, std::size_t value) {
    bytes += {static_cast<char>(value), static_cast<char>(value >> 8)};
}

inline void append_32(std::string& bytes, std::size_t value) {
    append_16(bytes, value);
    append_16(bytes, value >> 16);
}

inline void append_floats(std::string& bytes, const Eigen::Vector3f& vector) {
    for (const float coordinate : vector) {
        append_32(bytes, std::bit_cast<std::uint32_t>(coordinate));
    }
}

} // namespace trihedra
