#pragma once

#include "geometry/bvh.hpp"
#include "part/built_part.hpp"

namespace trihedra {

/// A flat face is searched by its border. Among many holes its triangles are slivers, whose boxes rule out little.
struct FaceIndex {
    std::vector<std::array<std::uint32_t, 2>> border; ///< of a flat face: the sides that only one triangle has
    Bvh tree;                                         ///< over the border, or else over the triangles
};

/// What picking searches, in the place of all the triangles of a part.
struct PartIndex {
    Bvh tree; ///< over the faces
    std::vector<FaceIndex> faces;
};

/// Made at the first call for a part, on any thread.
const PartIndex& index_of(const BuiltPart& part);

} // namespace trihedra
