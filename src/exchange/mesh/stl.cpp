#include "exchange/mesh/stl.hpp"

#include "exchange/little_endian.hpp"

namespace trihedra {

std::string to_stl(std::span<const MeshBody> bodies) {
    constexpr std::size_t header_bytes = 80;
    ClosedMesh mesh;
    for (const MeshBody& body : bodies) {
        mesh.append(body.mesh);
    }
    std::string bytes = "Trihedra, millimetres";
    bytes.resize(header_bytes, ' ');
    append_32(bytes, mesh.facets.size());
    for (const Facet& facet : mesh.facets) {
        const Eigen::Vector3f& a = mesh.points[facet.corners[0]];
        const Eigen::Vector3f& b = mesh.points[facet.corners[1]];
        const Eigen::Vector3f& c = mesh.points[facet.corners[2]];
        for (const Eigen::Vector3f& vector : {(b - a).cross(c - a).normalized(), a, b, c}) {
            append_floats(bytes, vector);
        }
        append_16(bytes, 0); // no attributes
    }
    return bytes;
}

} // namespace trihedra
