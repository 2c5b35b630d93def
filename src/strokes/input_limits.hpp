#pragma once

#include <cstddef>
#include <cstdint>

// What sketch, InkML and rule files may hold: far more than people bring, and little enough to refuse the rest quickly.
namespace trihedra {

inline constexpr std::uintmax_t max_file_bytes = 64 << 20;
inline constexpr int max_nesting = 32;
inline constexpr std::size_t max_steps = 100'000;

} // namespace trihedra
