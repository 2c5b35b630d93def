// From triangles and edges to the plain values of a built part, whichever mesher made them.
#pragma once

#include "modeling/mesh/face_mesh.hpp"

#include <Poly_Triangulation.hxx>
#include <TopoDS_Face.hxx>
#include <gp_Trsf.hxx>

namespace trihedra {

/// Between neighbouring facets. The mesher halves it along edges, which gives a circle 48 sides.
inline constexpr double facet_angle = radians(15);

Face describe_face(const TopoDS_Face& shape, const Poly_Triangulation& source, const gp_Trsf& placement);

/// Without its points and its faces.
Edge describe_curve(const TopoDS_Edge& shape);

/// `described` has its points, which run as the edge's curve does.
template <typename NormalAt>
EdgeSide side_along(const TopoDS_Edge& edge, Edge described, NormalAt normal_at) {
    const std::vector<Vec3>& points = described.points;
    described.inward[0].resize(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
        // A face lies to the left of its edges.
        const Vec3 tangent = points[std::min(i + 1, points.size() - 1)] - points[std::max<std::size_t>(i, 1) - 1];
        described.inward[0][i] =
            normal_at(i).cross(edge.Orientation() == TopAbs_REVERSED ? -tangent : tangent).normalized();
    }
    return {edge, std::move(described), normal_at(0)};
}

} // namespace trihedra
