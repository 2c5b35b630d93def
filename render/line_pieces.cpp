#include "render/line_pieces.hpp"

#include <glm/geometric.hpp>

namespace trihedra::render {
namespace {

/// A piece shares its joints only with its two neighbours. Pieces much shorter than the line is wide would overlap
/// others too wherever the hand shook, so points nearer than this many widths to the last are left out.
constexpr float shortest_piece = 0.75F;

/// Calls `emit` for each piece of a line of at least two points, which is closed if it ends where it starts.
template <typename Emit>
void for_each_piece(const std::vector<glm::vec3>& points, Emit emit) {
    const std::size_t last = points.size() - 1;
    const bool closed = last > 2 && points.front() == points.back();
    for (std::size_t i = 0; i < last; ++i) {
        const std::size_t before = i > 0 ? i - 1 : (closed ? last - 1 : 0);
        const std::size_t after = i + 1 < last ? i + 2 : (closed ? 1 : last);
        emit(LinePiece{points[before], points[i], points[i + 1], points[after]});
    }
}

/// Both ends are kept, so a line of one point becomes a dot. The copy has a weight for every point.
Polyline thinned(const Polyline& line, const Viewer& viewer) {
    Polyline kept;
    const auto keep = [&](std::size_t i) {
        kept.points.push_back(line.points[i]);
        kept.weights.push_back(i < line.weights.size() ? line.weights[i] : 1);
    };
    keep(0);
    for (std::size_t i = 1; i + 1 < line.points.size(); ++i) {
        const glm::vec3 point = line.points[i];
        if (glm::distance(point, kept.points.back()) > shortest_piece * line.width * viewer.mm_per_point(point)) {
            keep(i);
        }
    }
    if (kept.points.size() == 1 || kept.points.back() != line.points.back()) {
        keep(line.points.size() - 1);
    }
    return kept;
}

} // namespace

std::vector<LinePiece> edge_pieces(const Mesh& mesh) {
    std::vector<LinePiece> pieces;
    pieces.reserve(mesh.edges.size() / 2);
    std::vector<glm::vec3> chain;
    for (std::size_t i = 0; i + 1 < mesh.edges.size(); i += 2) {
        if (chain.empty()) {
            chain.push_back(mesh.edges[i]);
        }
        chain.push_back(mesh.edges[i + 1]);
        if (i + 3 >= mesh.edges.size() || mesh.edges[i + 2] != chain.back()) {
            for_each_piece(chain, [&](const LinePiece& piece) { pieces.push_back(piece); });
            chain.clear();
        }
    }
    return pieces;
}

std::vector<CurvedTriangle> curved_triangles(const Mesh& mesh) {
    std::vector<CurvedTriangle> curved;
    for (std::size_t i = 0; i + 2 < mesh.triangles.size(); i += 3) {
        const MeshVertex& a = mesh.vertices[mesh.triangles[i]];
        const MeshVertex& b = mesh.vertices[mesh.triangles[i + 1]];
        const MeshVertex& c = mesh.vertices[mesh.triangles[i + 2]];
        if (a.normal != b.normal || a.normal != c.normal) {
            curved.push_back({{{{a.position, a.normal}, {b.position, b.normal}, {c.position, c.normal}}}});
        }
    }
    return curved;
}

std::vector<InkPiece> ink_pieces(std::span<const Polyline> lines, const Viewer& viewer) {
    std::vector<InkPiece> pieces;
    for (const Polyline& line : lines) {
        if (!line.points.empty()) {
            const glm::vec4 colour = linear(line.colour);
            const Polyline kept = thinned(line, viewer);
            auto weight = kept.weights.begin();
            for_each_piece(kept.points, [&](const LinePiece& piece) {
                pieces.push_back({piece, colour, line.width * *++weight, line.hidden_opacity});
            });
        }
    }
    return pieces;
}

} // namespace trihedra::render
