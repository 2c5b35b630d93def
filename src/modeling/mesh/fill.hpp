#pragma once

#include "part/built_part.hpp"

#include <span>

namespace trihedra {

using Corners = std::array<std::uint32_t, 3>;

/// Triangles that fill closed loops in a plane, using all their points and no others. They are counter-clockwise about
/// `normal`. The first loop is the outline, and `loop_ends` has the index after each loop's last point. Nothing if the
/// loops cross. They may touch in a point that both have.
std::optional<std::vector<Corners>> fill(std::span<const Vec3> points, std::span<const std::size_t> loop_ends,
                                         const Vec3& normal);

} // namespace trihedra
