#pragma once

#include "manufacturing/features/face_graph.hpp"

namespace trihedra::manufacturing {

/// Its axes are those along which most of the part's surface lies, named after the model's nearest.
Stock find_stock(const FaceGraph& graph);

/// Whether the direction is along one of the stock's axes.
bool is_aligned(const Stock& stock, const Vec3& direction);

/// Both ways along each axis, from above first.
std::vector<Vec3> stock_directions(const Stock& stock);

} // namespace trihedra::manufacturing
