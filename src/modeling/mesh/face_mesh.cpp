#include "modeling/mesh/face_mesh.hpp"

#include "modeling/mesh/fill.hpp"
#include "modeling/mesh/refine.hpp"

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

#include <BRepAdaptor_Curve2d.hxx>
#include <GCPnts_TangentialDeflection.hxx>
#include <Precision.hxx>
#include <algorithm>
#include <map>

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
        for (int i = 1; nodes->HasParameters() && i <= nodes->NbNodes(); ++i) {
            meshed.sides.back().parameters.push_back(nodes->Parameter(i));
        }
    }
    if (has_curves) {
        meshed.exact_bounds = bounds_in(original.shape);
    }
    return meshed;
}

/// An edge's points and their parameters, as its other face has them if it can. At a pole it gets `steps`.
EdgeSide divided(const TopoDS_Edge& edge, const EdgeSide* other, double deflection, int steps = 1) {
    if (other && other->parameters.size() == other->described.points.size()) {
        return *other;
    }
    EdgeSide side{edge};
    const Vec3 first = to_vec(BRep_Tool::Pnt(TopExp::FirstVertex(edge)));
    if (BRep_Tool::Degenerated(edge)) {

        double from = 0;
        double to = 0;
        BRep_Tool::Range(edge, from, to);
        for (int i = 0; i <= steps; ++i) {
            side.parameters.push_back(from + (to - from) * i / steps);
            side.described.points.push_back(first);
        }
        return side;
    }
    side.described = describe_curve(edge);
    const GCPnts_TangentialDeflection division(BRepAdaptor_Curve(edge), facet_angle / 2, deflection / 2);
    for (int i = 1; i <= division.NbPoints(); ++i) {
        side.parameters.push_back(division.Parameter(i));
        side.described.points.push_back(to_vec(division.Value(i)));
    }
    side.described.points.front() = first;
    side.described.points.back() = to_vec(BRep_Tool::Pnt(TopExp::LastVertex(edge)));
    return side;
}

/// Factors for the parameters, after which an edge of length L lies about L²/8 from the surface whichever way it runs.
/// A straight direction is kept one such edge long, so that a ruled surface gets strips.
Vec2 parameter_scale(const BRepAdaptor_Surface& surface, std::span<const Vec2> parameters, double deflection) {
    Bounds2 extent;
    std::ranges::for_each(parameters, [&](const Vec2& at) { extent.extend(at); });
    Vec2 bend = Vec2::Zero();
    for (const Vec2& at : parameters) {
        gp_Pnt point;
        gp_Vec u, v, uu, vv, uv;
        surface.D2(at.x(), at.y(), point, u, v, uu, vv, uv);
        const Vec3 normal = to_vec(u.Crossed(v)).normalized();
        bend += Vec2(to_vec(uu).dot(normal), to_vec(vv).dot(normal)).cwiseAbs();
    }
    const Vec2 least = std::sqrt(8 * deflection) * extent.sizes().cwiseMax(Precision::PConfusion()).cwiseInverse();
    return (bend / static_cast<double>(parameters.size())).cwiseSqrt().cwiseMax(least);
}

Handle(Poly_Triangulation) triangulation_of(const SurfaceMesh& mesh, const Vec2& scale) {
    Handle(Poly_Triangulation) made =
        new Poly_Triangulation(static_cast<int>(mesh.points.size()), static_cast<int>(mesh.triangles.size()), true);
    for (int i = 0; i < made->NbNodes(); ++i) {
        made->SetNode(i + 1, to_point(mesh.points[i]));
        made->SetUVNode(i + 1, {mesh.parameters[i].x() / scale.x(), mesh.parameters[i].y() / scale.y()});
    }
    for (int i = 0; i < made->NbTriangles(); ++i) {
        const auto node = [&](std::size_t corner) { return static_cast<int>(mesh.triangles[i][corner]) + 1; };
        made->SetTriangle(i + 1, {node(0), node(1), node(2)});
    }
    return made;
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

std::optional<FaceMesh> mesh_from_edges(const SurveyedFace& face, double deflection,
                                        const std::function<const EdgeSide*(const TopoDS_Edge&)>& side_of) try {
    struct Border {
        EdgeSide side;
        std::vector<std::size_t> nodes;
    };
    std::vector<Border> borders;
    int most_steps = 1;
    for (TopExp_Explorer edges(face.shape, TopAbs_EDGE); edges.More(); edges.Next()) {
        const TopoDS_Edge& edge = TopoDS::Edge(edges.Current());
        most_steps =
            std::max(most_steps, static_cast<int>(divided(edge, side_of(edge), deflection).parameters.size()) - 1);
    }
    SurfaceMesh mesh;
    std::vector<std::size_t> loop_ends;
    for (const TopoDS_Shape& wire : parts_of(face.shape, TopAbs_WIRE)) {
        const std::size_t loop_start = mesh.points.size();
        for (BRepTools_WireExplorer edges(TopoDS::Wire(wire), face.shape); edges.More(); edges.Next()) {
            const TopoDS_Edge& edge = edges.Current();
            const BRepAdaptor_Curve2d on_surface(edge, face.shape);
            Border& border = borders.emplace_back(Border{divided(edge, side_of(edge), deflection, most_steps)});
            border.side.edge = edge;
            const std::size_t last = border.side.parameters.size() - 1;
            border.nodes.resize(last + 1);
            for (std::size_t step = 0; step <= last; ++step) {
                const std::size_t i = edge.Orientation() == TopAbs_REVERSED ? last - step : step;
                border.nodes[i] = mesh.points.size();
                if (step < last) { // the last is the first of the next edge
                    const gp_Pnt2d at = on_surface.Value(border.side.parameters[i]);
                    mesh.parameters.emplace_back(at.X(), at.Y());
                    mesh.points.push_back(border.side.described.points[i]);
                }
            }
        }
        if (mesh.points.size() == loop_start) {
            return std::nullopt;
        }
        std::ranges::replace(borders.back().nodes, mesh.points.size(), loop_start);
        loop_ends.push_back(mesh.points.size());
    }

    const BRepAdaptor_Surface surface(face.shape, false);
    const Vec2 scale = parameter_scale(surface, mesh.parameters, deflection);
    std::vector<Vec3> flat;
    for (Vec2& at : mesh.parameters) {
        at = at.cwiseProduct(scale);
        flat.emplace_back(at.x(), at.y(), 0);
    }
    mesh.triangles = fill(flat, loop_ends, Vec3::UnitZ()).value_or(std::vector<Corners>());
    const auto point_at = [&](const Vec2& at) {
        gp_Pnt point;
        gp_Vec u, v;
        surface.D1(at.x() / scale.x(), at.y() / scale.y(), point, u, v);
        return SurfacePoint{to_vec(point), to_vec(u.Crossed(v)).normalized()};
    };
    if (mesh.triangles.empty() || !refine(mesh, point_at, deflection)) {
        return std::nullopt;
    }

    FaceMesh meshed{describe_face(face.shape, *triangulation_of(mesh, scale), {}), bounds_in(face.shape)};
    for (Border& border : borders) {
        if (!BRep_Tool::Degenerated(border.side.edge)) {
            meshed.sides.push_back(side_along(border.side.edge, border.side.described, [&](std::size_t i) -> Vec3 {
                return meshed.face.triangles.normals[border.nodes[i]];
            }));
            meshed.sides.back().parameters = std::move(border.side.parameters);
        }
    }
    return meshed;
} catch (const Standard_Failure&) {
    return std::nullopt;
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
            if ((entry->second += a < b ? times : -times) == 0) {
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
        for (std::size_t i = 1; i < points.size(); ++i) {
            count(points[i - 1], points[i], side.edge.Orientation() == TopAbs_REVERSED ? 1 : -1);
        }
    }
    return !triangles.corners.empty() && unmatched.empty();
}

} // namespace trihedra
