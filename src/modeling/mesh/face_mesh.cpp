#include "modeling/mesh/face_mesh.hpp"

#include "modeling/mesh/fill.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepTools_WireExplorer.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Iterator.hxx>

#include <algorithm>

namespace trihedra {
namespace {

/// Fewer faces than this are not worth waking another core for.
constexpr std::size_t faces_worth_threads = 24;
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

FaceMesh read_mesh(const SurveyedFace& original, const TopoDS_Face& copy) {
    FaceMesh meshed;
    TopLoc_Location location;
    const Handle(Poly_Triangulation) source = BRep_Tool::Triangulation(copy, location);
    if (source.IsNull() || source->NbTriangles() == 0) {
        return meshed;
    }
    meshed.face = describe_face(copy, *source, location.Transformation());
    meshed.exact_bounds = meshed.face.bounds;
    const Triangles& mesh = meshed.face.triangles;
    bool has_curves = original.kind != SurveyedFace::Kind::plane;
    for (TopExp_Explorer edges(original.shape, TopAbs_EDGE), copies(copy, TopAbs_EDGE); edges.More();
         edges.Next(), copies.Next()) {
        const TopoDS_Edge& edge = TopoDS::Edge(edges.Current());
        const auto nodes = BRep_Tool::PolygonOnTriangulation(TopoDS::Edge(copies.Current()), source, location);
        if (nodes.IsNull() || BRep_Tool::Degenerated(edge)) {
            continue;
        }
        Edge described = describe_curve(edge);
        has_curves = has_curves || described.kind != EdgeKind::line;
        for (int i = 1; i <= nodes->NbNodes(); ++i) {
            described.points.push_back(mesh.points[nodes->Node(i) - 1]);
        }
        meshed.sides.push_back(side_along(edge, std::move(described), [&](std::size_t i) -> Vec3 {
            return mesh.normals[nodes->Node(static_cast<int>(i) + 1) - 1];
        }));
    }
    if (has_curves) {
        meshed.exact_bounds = bounds_in(original.shape);
    }
    return meshed;
}

} // namespace

std::vector<FaceMesh> mesh_faces(std::span<const SurveyedFace* const> faces, double deflection) {
    if (faces.empty()) {
        return {};
    }
    const BRep_Builder builder;
    TopoDS_Compound originals;
    builder.MakeCompound(originals);
    for (const SurveyedFace* face : faces) {
        builder.Add(originals, face->shape);
    }
    const TopoDS_Shape copies = BRepBuilderAPI_Copy(originals, false).Shape();
    const BRepMesh_IncrementalMesh mesher(copies, deflection, false, facet_angle, faces.size() >= faces_worth_threads);
    std::vector<FaceMesh> meshes;
    meshes.reserve(faces.size());
    for (TopoDS_Iterator copy(copies); copy.More(); copy.Next()) {
        meshes.push_back(read_mesh(*faces[meshes.size()], TopoDS::Face(copy.Value())));
    }
    return meshes;
}

std::optional<FaceMesh> fill_face(const SurveyedFace& face,
                                  const std::function<const EdgeSide*(const TopoDS_Edge&)>& side_of) {
    FaceMesh meshed{.face = {.surface = Surface::plane, .direction = face.direction}};
    Triangles& mesh = meshed.face.triangles;
    std::vector<std::size_t> loop_ends;
    const auto add_edge = [&](const TopoDS_Edge& edge) {
        const EdgeSide* other = side_of(edge);
        Edge described = other ? other->described : describe_curve(edge);
        if (!other && described.kind != EdgeKind::line) {
            return false;
        }
        if (!other) {
            described.points = {to_vec(BRep_Tool::Pnt(TopExp::FirstVertex(edge))),
                                to_vec(BRep_Tool::Pnt(TopExp::LastVertex(edge)))};
        }
        const std::vector<Vec3>& points = described.points;
        edge.Orientation() == TopAbs_REVERSED
            ? mesh.points.insert(mesh.points.end(), points.rbegin(), points.rend() - 1)
            : mesh.points.insert(mesh.points.end(), points.begin(), points.end() - 1);
        meshed.sides.push_back(side_along(edge, std::move(described), [&](std::size_t) { return face.direction; }));
        return true;
    };
    for (std::size_t loop = 0; loop <= face.holes.size(); ++loop) {
        const TopoDS_Wire& wire = TopoDS::Wire(loop == 0 ? face.outline : face.holes[loop - 1].wire);
        int edges = 0;
        for (BRepTools_WireExplorer edge(wire); edge.More() && add_edge(edge.Current()); edge.Next()) {
            ++edges;
        }
        if (edges != wire.NbChildren()) {
            return std::nullopt;
        }
        loop_ends.push_back(mesh.points.size());
    }
    std::optional<std::vector<Corners>> triangles = fill(mesh.points, loop_ends, face.direction);
    if (!triangles) {
        return std::nullopt;
    }
    mesh.corners = std::move(*triangles);
    mesh.normals.assign(mesh.points.size(), face.direction);
    meshed.face.origin = mesh.points.front();
    for (const Vec3& point : mesh.points) {
        meshed.face.bounds.extend(point);
    }
    meshed.exact_bounds = meshed.face.bounds; // any curved edge is another face's too
    return meshed;
}

} // namespace trihedra
