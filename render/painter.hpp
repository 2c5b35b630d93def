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
    vulkan::Slice marks;
};

FrameData frame_data(const Scene& scene, const Viewer& viewer);

std::vector<GridPatch> grid_patches(std::span<const Grid> grids);

/// Records the scene's layers, back to front, inside the render pass. Returns the number of draw calls.
std::size_t paint(VkCommandBuffer commands, const Pipelines& pipelines, const Scene& scene, const SceneBuffers& buffers,
                  float pixels_per_point, std::uint32_t first_view);

} // namespace trihedra::render
