#pragma once

#include "manufacturing/features/face_graph.hpp"
#include "manufacturing/turning/turning.hpp"

#include <optional>

class TopoDS_Shape;

// Ketan and Yaqoub's reading of a turned part from its half section.
namespace trihedra::manufacturing {

/// Edges in any order and direction, with y as the distance from the axis. Open ends are closed straight to the axis.
/// `tolerance` is the gap in mm that still joins two edges.
Result<Turning> read_profile(std::vector<ProfileEdge> edges, double tolerance);

/// Names each stretch that runs along the axis by the walls at its ends.
std::vector<TurnedFeature> turned_features(const std::vector<ProfileEdge>& profile);

/// Of a solid. It fails with the reason if the part is not turned.
Result<Turning> turning_of_solid(const FaceGraph& graph, const std::optional<Vec3>& axis);

/// Of the loose curves that were read from a drawing, or failing any, of the bare lines in its text.
Result<Turning> turning_of_curves(const TopoDS_Shape& curves, std::string_view step, const std::optional<Vec3>& axis);

/// The profile and its bores, swept round the axis.
Result<TopoDS_Shape> swept_solid(const Turning& turning);

/// The edges joined end to end, each turned to run on from the last. Fails where three meet.
Result<std::vector<std::vector<ProfileEdge>>> chains_of(std::vector<ProfileEdge> edges, double tolerance);

} // namespace trihedra::manufacturing
