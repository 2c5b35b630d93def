#include "modeling/incremental/survey.hpp"
#include "modeling/mesh/describe.hpp"
#include "modeling/mesh/refine.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepTools_WireExplorer.hxx>
#include <BRep_Tool.hxx>
#include <GCPnts_TangentialDeflection.hxx>
#include <Precision.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

namespace trihedra {
namespace {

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

/// In order. Those that only lie inside the face, where another touches it, bound nothing.
std::vector<TopoDS_Edge> bounding_edges(const TopoDS_Shape& wire, const TopoDS_Face& face) {
    std::vector<TopoDS_Edge> edges;
    if (wire.NbChildren() == 1) {
        edges.push_back(TopoDS::Edge(TopoDS_Iterator(wire).Value()));
    }
    for (BRepTools_WireExplorer edge(TopoDS::Wire(wire), face); edge.More() && wire.NbChildren() > 1; edge.Next()) {
        edges.push_back(edge.Current());
    }
    std::erase_if(edges, [](const TopoDS_Edge& edge) {
        return edge.Orientation() == TopAbs_INTERNAL || edge.Orientation() == TopAbs_EXTERNAL;
    });
    return edges;
}

/// Loops that touch in a vertex must have exactly the same parameters there.
void unify_corners(SurfaceMesh& mesh, std::span<const std::size_t> corners) {
    for (std::size_t i = 0; i < corners.size(); ++i) {
        for (const std::size_t earlier : corners.first(i)) {
            if ((mesh.parameters[earlier] - mesh.parameters[corners[i]]).norm() < Precision::Confusion()) {
                mesh.parameters[corners[i]] = mesh.parameters[earlier];
            }
        }
    }
}

} // namespace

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
    std::vector<std::size_t> corners;
    for (const TopoDS_Shape& wire : parts_of(face.shape, TopAbs_WIRE)) {
        const std::size_t loop_start = mesh.points.size();
        for (const TopoDS_Edge& edge : bounding_edges(wire, face.shape)) {
            corners.push_back(mesh.points.size());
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
            continue;
        }
        std::ranges::replace(borders.back().nodes, mesh.points.size(), loop_start);
        loop_ends.push_back(mesh.points.size());
    }

    if (loop_ends.empty()) {
        return std::nullopt;
    }
    unify_corners(mesh, corners);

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

} // namespace trihedra
