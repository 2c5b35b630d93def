#pragma once

#include "modeling/solid_label.hpp"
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

    struct Measures {
        double area = 0, volume = 0;
    };

    /// False if the faces that it was made from had a gap.
    bool is_closed() const;
    Measures measures() const;
    void append(const ClosedMesh& other);
};

/// The faces of one solid, with `origin` as the point (0, 0, 0). Cracks up to `crack_width` mm wide are filled.
ClosedMesh closed_mesh(const std::vector<Triangles>& faces, const Vec3& origin, double crack_width);

/// One object of a mesh file.
struct MeshBody {
    SolidLabel label;
    ClosedMesh mesh;
};

} // namespace trihedra
