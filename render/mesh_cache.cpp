#include "render/mesh_cache.hpp"

#include "render/line_pieces.hpp"
#include "render/vulkan/commands.hpp"

namespace trihedra::render {
namespace {

template <typename Item>
VkDeviceSize bytes_in(const std::vector<Item>& items) {
    return items.size() * sizeof(Item);
}

std::shared_ptr<const GpuMesh> upload(const vulkan::Device& device, const Mesh& mesh, VkCommandBuffer commands,
                                      vulkan::UploadArena& arena) {
    const std::vector<LinePiece> edges = edge_pieces(mesh);
    const std::vector<CurvedTriangle> curved = curved_triangles(mesh);
    auto uploaded = std::make_shared<GpuMesh>();
    uploaded->buffer = vulkan::Buffer(
        device, bytes_in(mesh.vertices) + bytes_in(mesh.triangles) + bytes_in(edges) + bytes_in(curved),
        VK_BUFFER_USAGE_TRANSFER_DST_BIT | VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | VK_BUFFER_USAGE_INDEX_BUFFER_BIT,
        vulkan::Buffer::Place::gpu);

    VkDeviceSize end = 0;
    const auto append = [&](const auto& items) -> vulkan::Slice {
        if (items.empty()) {
            return {};
        }
        const vulkan::Slice source = arena.add(items);
        const VkBufferCopy region{source.offset, end, bytes_in(items)};
        vkCmdCopyBuffer(commands, source.buffer, uploaded->buffer.get(), 1, &region);
        end += region.size;
        return {uploaded->buffer.get(), region.dstOffset, source.count};
    };
    uploaded->vertices = append(mesh.vertices);
    uploaded->indices = append(mesh.triangles);
    uploaded->edges = append(edges);
    uploaded->curved_triangles = append(curved);
    vulkan::memory_barrier(
        commands, {VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_WRITE_BIT},
        {VK_PIPELINE_STAGE_VERTEX_INPUT_BIT, VK_ACCESS_VERTEX_ATTRIBUTE_READ_BIT | VK_ACCESS_INDEX_READ_BIT});
    return uploaded;
}

} // namespace

const GpuMeshes& MeshCache::update(const Scene& scene, VkCommandBuffer commands, vulkan::UploadArena& arena) {
    GpuMeshes current;
    const auto keep = [&](const std::shared_ptr<const Mesh>& mesh) {
        if (!mesh || (mesh->triangles.empty() && mesh->edges.size() < 2) || current.contains(mesh)) {
            return;
        }
        if (const auto known = meshes_.find(mesh); known != meshes_.end()) {
            current.insert(*known);
        } else {
            current.emplace(mesh, upload(device_, *mesh, commands, arena));
            ++uploads_;
        }
    };
    keep(scene.solid);
    for (const Ghost& ghost : scene.ghosts) {
        keep(ghost.mesh);
    }
    for (const Prop& prop : scene.props) {
        keep(prop.mesh);
    }
    meshes_ = std::move(current);
    return meshes_;
}

} // namespace trihedra::render
