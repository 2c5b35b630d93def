#pragma once

#include "render/vulkan/upload_arena.hpp"
#include "scene/scene.hpp"

#include <map>

namespace trihedra::render {

struct GpuMesh {
    vulkan::Buffer buffer; ///< holds all the slices
    vulkan::Slice vertices;
    vulkan::Slice indices;
    vulkan::Slice edges;
    vulkan::Slice curved_triangles;
};

/// Holding the key keeps its address from passing to another mesh.
using GpuMeshes = std::map<std::shared_ptr<const Mesh>, std::shared_ptr<const GpuMesh>>;

/// Keeps the meshes of the last scene on the GPU.
class MeshCache {
public:
    explicit MeshCache(const vulkan::Device& device) : device_(device) {}

    /// Records uploads for the scene's new meshes and forgets those that it lacks. A frame keeps a copy of the result
    /// for as long as the GPU may read it. Null and empty meshes are left out.
    const GpuMeshes& update(const Scene& scene, VkCommandBuffer commands, vulkan::UploadArena& arena);

    /// Since construction.
    std::size_t uploads() const { return uploads_; }

private:
    const vulkan::Device& device_;
    GpuMeshes meshes_;
    std::size_t uploads_ = 0;
};

} // namespace trihedra::render
