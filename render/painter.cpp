#include "render/painter.hpp"

#include "scene/palette.hpp"

#include <glm/geometric.hpp>
#include <glm/packing.hpp>

#include <algorithm>

namespace trihedra::render {
namespace {

struct Theme {
    Colour solid, blank, anchor, edge, bare_edge, grid;
};

constexpr Theme light_theme{palette::rgb(0xe6ecf6), palette::rgb(0xffffff), palette::rgb(0xc9deff),
                            palette::rgb(0x262e3f), palette::rgb(0x262e3f), palette::rgb(0x4a5873)};
constexpr Theme dark_theme{palette::rgb(0x99a4b8), palette::rgb(0x2b313d), palette::rgb(0x7fa3e0),
                           palette::rgb(0x0c0f16), palette::rgb(0xdde3ee), palette::rgb(0x566179)};

const Theme& theme_of(const Scene& scene) {
    return scene.backdrop == Backdrop::dark ? dark_theme : light_theme;
}

// In points.
constexpr float edge_width = 1.3F;
constexpr float ghost_edge_width = 1.6F;
constexpr float grid_width = 1;

// The ghost's colour gives the hue alone: how much of it shows is decided here.
constexpr float ghost_opacity = 0.44F;
constexpr float hidden_ghost_opacity = 0.36F;
constexpr float hidden_ghost_edge_opacity = 0.62F;

constexpr float hidden_line_opacity = 0.3F;

constexpr std::uint32_t vertices_per_quad = 4;
constexpr std::uint32_t vertices_per_line_piece = 8;

glm::vec4 with_opacity(const Colour& colour, float opacity) {
    return {glm::vec3(linear(colour)), opacity};
}

class Painter {
public:
    Painter(VkCommandBuffer commands, const Pipelines& pipelines, const GpuMeshes& meshes, std::uint32_t first_view)
        : commands_(commands), pipelines_(pipelines), meshes_(meshes), first_view_(first_view) {}

    void backdrop() {
        use(pipelines_.backdrop, {});
        vkCmdDraw(commands_, vertices_per_quad, 1, 0, 0);
        ++draw_calls_;
    }

    void strips(const vulkan::Pipeline& pipeline, const vulkan::Slice& instances, std::uint32_t vertices_each,
                const Style& style = {}) {
        if (instances.count > 0) {
            use(pipeline, style);
            vkCmdBindVertexBuffers(commands_, 0, 1, &instances.buffer, &instances.offset);
            vkCmdDraw(commands_, vertices_each, instances.count, 0, 0);
            ++draw_calls_;
        }
    }

    void faces(const vulkan::Pipeline& pipeline, const std::shared_ptr<const Mesh>& source, const Style& style) {
        if (const GpuMesh* mesh = find(source); mesh && mesh->indices.count > 0) {
            use(pipeline, style);
            vkCmdBindVertexBuffers(commands_, 0, 1, &mesh->vertices.buffer, &mesh->vertices.offset);
            vkCmdBindIndexBuffer(commands_, mesh->indices.buffer, mesh->indices.offset, VK_INDEX_TYPE_UINT32);
            vkCmdDrawIndexed(commands_, mesh->indices.count, 1, 0, 0, 0);
            ++draw_calls_;
        }
    }

    /// Sharp edges and silhouettes.
    void outline(vulkan::Pipeline SeenAndHidden::*where, const std::shared_ptr<const Mesh>& source,
                 const Style& style) {
        if (const GpuMesh* mesh = find(source)) {
            strips(pipelines_.edges.*where, mesh->edges, vertices_per_line_piece, style);
            strips(pipelines_.silhouettes.*where, mesh->curved_triangles, vertices_per_line_piece, style);
        }
    }

    std::size_t draw_calls() const { return draw_calls_; }

private:
    const GpuMesh* find(const std::shared_ptr<const Mesh>& source) const {
        const auto found = meshes_.find(source);
        return found == meshes_.end() ? nullptr : found->second.get();
    }

    void use(const vulkan::Pipeline& pipeline, Style style) {
        style.first_view = first_view_;
        vkCmdBindPipeline(commands_, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline.get());
        vkCmdPushConstants(commands_, pipelines_.layout.get(), VK_SHADER_STAGE_ALL_GRAPHICS, 0, sizeof style, &style);
    }

    VkCommandBuffer commands_;
    const Pipelines& pipelines_;
    const GpuMeshes& meshes_;
    std::uint32_t first_view_;
    std::size_t draw_calls_ = 0;
};

} // namespace

FrameData frame_data(const Scene& scene, const Viewer& viewer) {
    return {viewer.views(), {viewer.towards_light(), 0}, viewer.viewport(), scene.backdrop};
}

std::vector<std::uint32_t> face_tints(const Scene& scene) {
    std::vector<std::uint32_t> tints(std::max<std::size_t>(scene.face_colours.size(), 1));
    std::ranges::transform(scene.face_colours, tints.begin(), glm::packUnorm4x8);
    for (const std::uint32_t face : scene.highlighted_faces) {
        tints.resize(std::max<std::size_t>(tints.size(), face + 1));
        const Colour own = glm::unpackUnorm4x8(tints[face]);
        tints[face] = glm::packUnorm4x8(glm::mix(theme_of(scene).anchor, palette::faded(own, 1), own.a * 0.7F));
    }
    return tints;
}

std::vector<GridPatch> grid_patches(std::span<const Grid> grids) {
    std::vector<GridPatch> patches;
    for (const Grid& grid : grids) {
        if (grid.spacing > 0 && grid.radius > 0) {
            const glm::vec3 offset = grid.centre - grid.origin;
            patches.push_back({grid.centre, grid.u * grid.radius, grid.v * grid.radius,
                               glm::vec2(glm::dot(offset, grid.u), glm::dot(offset, grid.v)) / grid.spacing,
                               grid.radius / grid.spacing});
        }
    }
    return patches;
}

std::size_t paint(VkCommandBuffer commands, const Pipelines& pipelines, const Scene& scene, const SceneBuffers& buffers,
                  float pixels_per_point, std::uint32_t first_view) {
    // Each face steps back by as much as it rises across half an edge's width, so that at any slant the whole width
    // of an edge is in front of the faces that meet there.
    vkCmdSetDepthBias(commands, 0, 0, edge_width * pixels_per_point / 2 + 1);

    Painter painter(commands, pipelines, buffers.meshes, first_view);
    const Theme& theme = theme_of(scene);
    const bool shaded = scene.style == SolidStyle::shaded;
    if (scene.style != SolidStyle::wireframe) {
        painter.faces(pipelines.solid, scene.solid,
                      {.colour = linear(shaded ? theme.solid : theme.blank),
                       .tinted_faces = buffers.tints.count,
                       .unlit = !shaded});
    }
    const auto paint_props = [&] {
        for (const Prop& prop : scene.props) {
            painter.faces(pipelines.solid, prop.mesh, {prop.to_model, with_opacity(prop.colour, 1)});
        }
    };
    paint_props();
    painter.backdrop();
    painter.strips(pipelines.grid, buffers.grids, vertices_per_quad,
                   {.colour = linear(theme.grid), .width = grid_width});

    if (scene.style == SolidStyle::hidden_line) {
        painter.outline(&SeenAndHidden::hidden, scene.solid,
                        {.colour = with_opacity(theme.bare_edge, hidden_line_opacity), .width = grid_width});
    }
    painter.outline(&SeenAndHidden::seen, scene.solid,
                    {.colour = linear(shaded ? theme.edge : theme.bare_edge), .width = edge_width});
    for (const Prop& prop : scene.props) {
        painter.outline(&SeenAndHidden::seen, prop.mesh, {prop.to_model, linear(theme.edge), edge_width});
    }

    for (const Ghost& ghost : scene.ghosts) {
        painter.faces(pipelines.ghost.hidden, ghost.mesh, {.colour = with_opacity(ghost.colour, hidden_ghost_opacity)});
        painter.faces(pipelines.ghost.seen, ghost.mesh, {.colour = with_opacity(ghost.colour, ghost_opacity)});
    }
    painter.strips(pipelines.ink.hidden, buffers.ink, vertices_per_line_piece);
    painter.strips(pipelines.ink.seen, buffers.ink, vertices_per_line_piece);

    // A ghost dims its own far edges, which shows which way round it is. It takes depth only now so as not to dim ink.
    for (const Ghost& ghost : scene.ghosts) {
        painter.faces(pipelines.ghost_depth, ghost.mesh, {});
        painter.outline(&SeenAndHidden::hidden, ghost.mesh,
                        {.colour = with_opacity(ghost.colour, hidden_ghost_edge_opacity), .width = edge_width});
        painter.outline(&SeenAndHidden::seen, ghost.mesh,
                        {.colour = with_opacity(ghost.colour, 1), .width = ghost_edge_width});
    }
    painter.strips(pipelines.marks, buffers.labels, vertices_per_quad);
    if (buffers.panel_backs.count > 0) {
        // A panel covers all but the pen that points at it, which wins only where the panel has put the depth back.
        painter.strips(pipelines.panel_backs, buffers.panel_backs, vertices_per_quad);
        painter.strips(pipelines.marks, buffers.panel_tiles, vertices_per_quad);
        paint_props();
    }
    painter.strips(pipelines.marks, buffers.dots, vertices_per_quad);
    return painter.draw_calls();
}

void paint_depth(VkCommandBuffer commands, const Pipelines& pipelines, const DepthPipelines& depth, const Scene& scene,
                 const SceneBuffers& buffers, std::uint32_t view) {
    vkCmdSetDepthBias(commands, 0, 0, 0);
    Painter painter(commands, pipelines, buffers.meshes, view);
    painter.faces(depth.solid, scene.solid, {});
    painter.strips(depth.panel_backs, buffers.panel_backs, vertices_per_quad);
    for (const Prop& prop : scene.props) {
        painter.faces(depth.solid, prop.mesh, {prop.to_model});
    }
}

} // namespace trihedra::render
