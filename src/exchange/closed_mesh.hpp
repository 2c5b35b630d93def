#pragma once

#include "part/built_part.hpp"

namespace trihedra {

struct Facet {
    std::array<std::uint32_t, 3> corners;   ///< indices into ClosedMesh::points, counter-clockwise from outside
    std::array<Eigen::Vector3f, 3> normals; ///< of the exact surface, at each corner
};

/// The faces' triangles joined up, so that each edge belongs to two facets, once in each direction. Solids that touch
/// keep their own points. Coordinates are single precision, as in the files, so that storing them merges no more.
struct ClosedMesh {
    std::vector<Eigen::Vector3f> points; ///< mm
    std::vector<Facet> facets;
};

ClosedMesh closed_mesh(const BuiltPart& part);

} // namespace trihedra
