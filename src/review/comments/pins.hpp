#pragma once

#include "geometry/polyline.hpp"
#include "part/built_part.hpp"

#include <optional>

// Points that stay on their face while the part is edited. As a feature on a face does, they move with the origin of
// the feature that made the face, and are then seated on the face as it now is.
namespace trihedra::review {

struct Pinned {
    std::string face;           ///< such as "f1.end"
    Vec3 origin = Vec3::Zero(); ///< of the face's feature, at the time
    Polyline3 points;
};

/// Nothing if the part has no such face.
std::optional<Pinned> pin_to(const BuiltPart& part, const std::string& face, Polyline3 points);

/// Where the points are now; nothing if their face is gone. If it has shrunk, they move so that the first is still on
/// it.
std::optional<Polyline3> find_again(const Pinned& pinned, const BuiltPart& part);

} // namespace trihedra::review
