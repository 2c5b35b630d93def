#pragma once

#include "render/mesh_cache.hpp"
#include "render/pipelines.hpp"
#include "render/viewer.hpp"

namespace trihedra::render {

/// A scene's contents, where the GPU can read them.
struct SceneBuffers {
    GpuMeshes meshes;
    vulkan::Slice grids;
    vulkan::Slice ink;
    vulkan::Slice labels;
    vulkan::Slice panel_backs;
    vulkan::Slice panel_tiles;
    vulkan::Slice dots;
    vulkan::Slice tints;
};

FrameData frame_data(const Scene& scene, const Viewer& viewer);

/// The colours of the solid's faces, packed. There is always at least one, since a buffer cannot be empty.
std::vector<std::uint32_t> face_tints(const Scene& scene);

std::vector<GridPatch> grid_patches(std::span<const Grid> grids);

/// Records the scene's layers, back to front, inside the render pass. Returns the number of draw calls.
std::size_t paint(VkCommandBuffer commands, const Pipelines& pipelines, const Scene& scene, const SceneBuffers& buffers,
                  float pixels_per_point, std::uint32_t first_view);

/// Records only the depth of what is opaque.
void paint_depth(VkCommandBuffer commands, const Pipelines& pipelines, const DepthPipelines& depth, const Scene& scene,
                 const SceneBuffers& buffers, std::uint32_t view);

} // namespace trihedra::render
