#include "modeling/tessellate.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

namespace trihedra {
namespace {

/// How far the mesh may lie from the surface, as a share of the part's diagonal.
constexpr double sag = 5e-4;
/// Between neighbouring facets. The mesher halves it along edges, which gives a circle 48 sides.
constexpr double facet_angle = radians(15);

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

/// An edge as one of its faces sees it.
struct EdgeSide {
    std::size_t face = 0;
    std::vector<Vec3> points;
    std::vector<Vec3> inward;
    Vec3 first_normal;
};

EdgeSide edge_side(const TopoDS_Edge& edge, const Poly_PolygonOnTriangulation& nodes, const Triangles& mesh) {
    EdgeSide side;
    const int count = nodes.NbNodes();
    const auto point = [&](int i) { return mesh.points[nodes.Node(std::clamp(i, 1, count)) - 1]; };
    for (int i = 1; i <= count; ++i) {
        // A face lies to the left of its edges.
        const Vec3 tangent = (point(i + 1) - point(i - 1)) * (edge.Orientation() == TopAbs_REVERSED ? -1 : 1);
        side.points.push_back(point(i));
        side.inward.push_back(mesh.normals[nodes.Node(i) - 1].cross(tangent).normalized());
    }
    side.first_normal = mesh.normals[nodes.Node(1) - 1];
    return side;
}

Edge describe_edge(const TopoDS_Edge& shape, const EdgeSide& first, const EdgeSide& second) {
    Edge edge{.faces = {first.face, second.face}, .points = first.points, .inward = {first.inward, second.inward}};
    edge.inward[1].resize(edge.points.size(), second.inward.back());
    edge.convex = first.first_normal.dot(second.inward.front()) < 0;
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

} // namespace

BuiltPart tessellate(const Body& body) {
    BuiltPart part;
    if (body.shape.IsNull()) {
        return part;
    }
    part.solids = static_cast<int>(parts_of(body.shape, TopAbs_SOLID).size());
    part.valid = true;
    part.volume = volume_of(body.shape);
    part.bounds = bounds_in(body.shape);

    // A power of two stays the same while the part grows a little, so untouched faces keep their meshes.
    const double deflection = std::exp2(std::round(std::log2(sag * part.bounds.diagonal().norm())));
    const BRepMesh_IncrementalMesh mesher(body.shape, deflection, false, facet_angle);

    NCollection_DataMap<TopoDS_Shape, EdgeSide, TopTools_ShapeMapHasher> seen_once;
    for (const TopoDS_Shape& shape : parts_of(body.shape, TopAbs_FACE)) {
        TopLoc_Location location;
        const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(TopoDS::Face(shape), location);
        if (mesh.IsNull() || mesh->NbTriangles() == 0) {
            continue;
        }
        Face& face = part.faces.emplace_back(describe_face(TopoDS::Face(shape), *mesh, location.Transformation()));
        body.names.Find(shape, face.name);
        for (TopExp_Explorer edges(shape, TopAbs_EDGE); edges.More(); edges.Next()) {
            const TopoDS_Edge& edge = TopoDS::Edge(edges.Current());
            const auto nodes = BRep_Tool::PolygonOnTriangulation(edge, mesh, location);
            if (nodes.IsNull() || BRep_Tool::Degenerated(edge)) {
                continue;
            }
            EdgeSide side = edge_side(edge, *nodes, face.triangles);
            side.face = part.faces.size() - 1;
            if (const EdgeSide* other = seen_once.Seek(edge); !other) {
                seen_once.Bind(edge, side);
            } else if (other->face != side.face) {
                part.edges.push_back(describe_edge(edge, *other, side));
            }
        }
    }
    return part;
}

} // namespace trihedra
