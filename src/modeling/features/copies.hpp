#pragma once

#include "modeling/body.hpp"
#include "part/feature.hpp"

#include <gp_Trsf.hxx>

namespace trihedra {

/// One place at which a patterned or mirrored feature stands.
struct Copy {
    gp_Trsf motion;
    std::string prefix; ///< of its faces' roles: "copy2.", "mirror.", "mirror.copy2."; empty for the original
};

/// The original comes first.
std::vector<Copy> copies_of(const Feature& feature);

/// Whether no coordinate of the shape is greater than `largest_size`.
bool is_within_limits(const TopoDS_Shape& shape);

/// A body of its own at the copy's place.
Body placed(const Body& body, const Copy& copy);

/// A frame at the copy's place, which is left-handed if the copy is mirrored.
Frame placed(const Frame& frame, const Copy& copy);

} // namespace trihedra
