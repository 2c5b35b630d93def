#include "modeling/mesh/face_mesh.hpp"

#include "modeling/mesh/describe.hpp"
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
#include <map>

namespace trihedra {
namespace {

/// Fewer faces than this are not worth waking another core for.
constexpr std::size_t faces_worth_threads = 24;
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
        for (int i = 1; nodes->HasParameters() && i <= nodes->NbNodes(); ++i) {
            meshed.sides.back().parameters.push_back(nodes->Parameter(i));
        }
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
    try {
        const BRepMesh_IncrementalMesh mesher(copies, deflection, false, facet_angle,
                                              faces.size() >= faces_worth_threads);
    } catch (const Standard_Failure&) {
        return std::vector<FaceMesh>(faces.size());
    }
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
        const TopoDS_Shape& border = loop == 0 ? face.outline : face.holes[loop - 1].wire;
        if (border.ShapeType() != TopAbs_WIRE) {
            return std::nullopt; // a vertex, where another face touches this one
        }
        const TopoDS_Wire& wire = TopoDS::Wire(border);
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

bool is_whole(const FaceMesh& mesh) {
    // Each segment counts for one way and against the other, so those that two triangles share cancel out.
    using Position = std::array<double, 3>;
    std::map<std::pair<Position, Position>, int> unmatched;
    const auto count = [&](const Vec3& from, const Vec3& to, int times) {
        const Position a{from.x(), from.y(), from.z()};
        const Position b{to.x(), to.y(), to.z()};
        if (a != b) {
            const auto entry = unmatched.try_emplace(std::minmax(a, b), 0).first;
            entry->second += a < b ? times : -times;
            if (entry->second == 0) {
                unmatched.erase(entry);
            }
        }
    };
    const Triangles& triangles = mesh.face.triangles;
    for (const Corners& corners : triangles.corners) {
        for (std::size_t i = 0; i < 3; ++i) {
            count(triangles.points[corners[i]], triangles.points[corners[(i + 1) % 3]], 1);
        }
    }
    for (const EdgeSide& side : mesh.sides) {
        const std::vector<Vec3>& points = side.described.points;
        for (std::size_t i = 1; i < points.size() && side.edge.Orientation() != TopAbs_INTERNAL; ++i) {
            count(points[i - 1], points[i], side.edge.Orientation() == TopAbs_REVERSED ? 1 : -1);
        }
    }
    return !triangles.corners.empty() && unmatched.empty();
}

} // namespace trihedra
