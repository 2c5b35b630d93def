#pragma once

#include "render/viewer.hpp"

// Everything that is drawn as a line, cut into the instances that the line shaders take.
namespace trihedra::render {

/// The mesh's sharp edges. Pieces that follow on from each other are joined.
std::vector<LinePiece> edge_pieces(const Mesh& mesh);

/// The triangles whose normals vary.
std::vector<CurvedTriangle> curved_triangles(const Mesh& mesh);

std::vector<InkPiece> ink_pieces(std::span<const Polyline> lines, const Viewer& viewer);

} // namespace trihedra::render
