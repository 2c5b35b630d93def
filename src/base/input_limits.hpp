#pragma once

#include <cstddef>
#include <cstdint>

// What sketch, InkML and rule files may hold: far more than people bring, and little enough to refuse the rest quickly.
namespace trihedra {

inline constexpr std::uintmax_t max_file_bytes = 64 << 20;
inline constexpr int max_nesting = 32;
inline constexpr std::size_t max_steps = 100'000;
inline constexpr std::size_t max_points_per_stroke = 100'000;
/// mm. No coordinate or size may be greater: a kilometre still leaves the kernel its precision.
inline constexpr double largest_length = 1e6;

} // namespace trihedra
