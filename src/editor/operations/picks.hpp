// From points of the model to the faces and edges that a tap there means.
#pragma once

#include "base/result.hpp"
#include "editor/actions/recording.hpp"
#include "part/picking.hpp"

namespace trihedra {

/// The points of an argument of ArgumentKind::places or place. It fails if there are none.
Result<std::vector<Vec3>> places_of(const Arguments& arguments, std::string_view name);

/// Each fails for a point that is far from the part, which is more likely a slip than a wish.
Result<Hit> face_at(const BuiltPart& part, const Vec3& point);
Result<const Edge*> sharp_edge_at(const BuiltPart& part, const Vec3& point);

/// The face there if it is round, or else the round face of the nearest round edge.
Result<const Face*> round_face_at(const BuiltPart& part, const Vec3& point);

/// The round face of a flat face's largest round edge; null if it has none.
const Face* rim_of(const BuiltPart& part, const FaceName& flat);

} // namespace trihedra
