#pragma once

#include "manufacturing/features/face_graph.hpp"
#include "manufacturing/moulding/moulding.hpp"

namespace trihedra::manufacturing {

/// The part's usual wall thickness, and the walls that are uneven or too long for their thickness.
void check_walls(const FaceGraph& graph, Moulding& moulding);

/// More points than a node's probes where the face is large, on its triangles.
std::vector<SurfacePoint> survey_points(const FaceGraph& graph, std::size_t face);

} // namespace trihedra::manufacturing
