#pragma once

#include <cstdint>
#include <span>

// Files that the build puts inside the binary, so that it runs from anywhere. embed.cmake defines these.
namespace trihedra::render::embedded {

using Spirv = std::span<const std::uint32_t>;

extern const Spirv backdrop_vert, backdrop_frag;
extern const Spirv surface_vert, surface_frag;
extern const Spirv edge_vert, silhouette_vert, ink_vert, line_frag;
extern const Spirv grid_vert, grid_frag;
extern const Spirv mark_vert, mark_frag;

extern const std::span<const unsigned char> font;

} // namespace trihedra::render::embedded
