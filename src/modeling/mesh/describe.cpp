#include "modeling/mesh/describe.hpp"

#include "modeling/body.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>

namespace trihedra {
namespace {

/// Exact normals, with the facets' own where the surface has none, as at the tip of a cone.
void add_normals(Triangles& mesh, const Poly_Triangulation& source, const BRepAdaptor_Surface& surface, bool reversed) {
    mesh.normals.assign(mesh.points.size(), Vec3::Zero());
    for (const auto& [a, b, c] : mesh.corners) {
        const Vec3 normal = (mesh.points[b] - mesh.points[a]).cross(mesh.points[c] - mesh.points[a]);
        for (const std::uint32_t corner : {a, b, c}) {
            mesh.normals[corner] += normal;
        }
    }
    for (int i = 0; i < source.NbNodes(); ++i) {
        gp_Pnt point;
        gp_Vec along_u;
        gp_Vec along_v;
        surface.D1(source.UVNode(i + 1).X(), source.UVNode(i + 1).Y(), point, along_u, along_v);
        const Vec3 exact = to_vec(along_u.Crossed(along_v)) * (reversed ? -1 : 1);
        Vec3& normal = mesh.normals[i];
        normal = exact.norm() > 1e-9 ? exact : normal;
        normal = normal.isZero(0) ? Vec3::UnitZ() : normal.normalized();
    }
}

} // namespace

Face describe_face(const TopoDS_Face& shape, const Poly_Triangulation& source, const gp_Trsf& placement) {
    Face face;
    Triangles& mesh = face.triangles;
    for (int i = 1; i <= source.NbNodes(); ++i) {
        mesh.points.push_back(to_vec(source.Node(i).Transformed(placement)));
        face.bounds.extend(mesh.points.back());
    }
    const bool reversed = shape.Orientation() == TopAbs_REVERSED;
    for (int i = 1; i <= source.NbTriangles(); ++i) {
        const auto corner = [&](int n) { return static_cast<std::uint32_t>(source.Triangle(i).Value(n) - 1); };
        mesh.corners.push_back({corner(1), corner(reversed ? 3 : 2), corner(reversed ? 2 : 3)});
    }
    const BRepAdaptor_Surface surface(shape, false);
    add_normals(mesh, source, surface, reversed);
    if (surface.GetType() == GeomAbs_Plane) {
        face.surface = Surface::plane;
        face.origin = mesh.points.front();
        face.direction = mesh.normals.front();
    } else if (surface.GetType() == GeomAbs_Cylinder) {
        face.surface = Surface::cylinder;
        face.origin = to_vec(surface.Cylinder().Location());
        face.direction = to_vec(surface.Cylinder().Axis().Direction());
        face.radius = surface.Cylinder().Radius();
    }
    return face;
}

Edge describe_curve(const TopoDS_Edge& shape) {
    Edge edge;
    const BRepAdaptor_Curve curve(shape);
    if (curve.GetType() == GeomAbs_Line) {
        edge.kind = EdgeKind::line;
    } else if (curve.GetType() == GeomAbs_Circle) {
        edge.kind = EdgeKind::circle;
        edge.centre = to_vec(curve.Circle().Location());
        edge.radius = curve.Circle().Radius();
    }
    return edge;
}

} // namespace trihedra
