#pragma once

#include "part/feature.hpp"

namespace trihedra {

/// The roles of the faces that a cross section sweeps out.
struct FaceRoles {
    std::string start = "start", end = "end";
    /// For each region, one for each curve of its outer path and then of its holes.
    std::vector<std::vector<std::string>> sides;
};

/// By the order of the curves: "side0", "side1", and for the first region's holes "hole0.side0".
FaceRoles face_roles(const Regions& regions);

/// `regions` are the feature's cross section of that index.
FaceRoles face_roles(const Feature& feature, std::size_t section, const Regions& regions);

} // namespace trihedra
