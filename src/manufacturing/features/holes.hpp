#pragma once

#include "manufacturing/features/survey.hpp"

namespace trihedra::manufacturing {

/// The hole of which a hollow cylinder or cone is one stretch, unless its floor carries other walls. `barrels` are all
/// such stretches. One that covers only half a turn or less may be a curved slot or a round step.
std::optional<Match> read_hole(const Survey& survey, const Faces& barrel, const std::vector<Faces>& barrels);

/// The free faces that lie in the plane of the floors, wholly between two distances from an axis through `origin`.
Faces floor_pieces(const Survey& survey, const Faces& floors, const Vec3& origin, const Range& radii);

/// The least and the greatest distance of the faces' points from a line.
Range radial_extent(const FaceGraph& graph, const Faces& faces, const Vec3& origin, const Vec3& axis);

} // namespace trihedra::manufacturing
