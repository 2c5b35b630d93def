#include "manufacturing/machining/view_map.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepLib.hxx>
#include <BRep_Tool.hxx>
#include <GeomConvert.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <HLRAlgo_Projector.hxx>
#include <HLRBRep_Algo.hxx>
#include <HLRBRep_HLRToShape.hxx>
#include <TopExp.hxx>
#include <TopoDS.hxx>
#include <gp_Circ.hxx>
#include <gp_Elips.hxx>

namespace trihedra::manufacturing {
namespace {

constexpr int curve_samples = 16;
/// A face looks towards the tool if this much of a normal does.
constexpr double least_facing = 1e-3;
/// Of the part's size: a fence stands this far from its face, well clear of where facets stray.
constexpr double fence_margin = 3e-3;
constexpr std::size_t fence_samples = 60;

Range facing(const Triangles& mesh, const Vec3& up) {
    Range range;
    for (const Vec3& normal : mesh.normals) {
        range.extend(normal.dot(up));
    }
    return range;
}

/// The point of the curve that lies furthest along the direction.
Vec3 furthest(const BRepAdaptor_Curve& curve, const Vec3& direction) {
    Range span{curve.FirstParameter(), curve.LastParameter()};
    double best = span.low;
    // Each round narrows the span eightfold, and near a peak the error falls with its square.
    for (int round = 0; round < 8; ++round) {
        const double step = span.size() / curve_samples;
        for (int i = 0; i <= curve_samples; ++i) {
            const double t = span.low + i * step;
            best = direction.dot(to_vec(curve.Value(t)) - to_vec(curve.Value(best))) > 0 ? t : best;
        }
        span = {std::max(span.low, best - step), std::min(span.high, best + step)};
    }
    return to_vec(curve.Value(best));
}

/// centre + a cos t + b sin t. The kernel's own projection can take the wrong part of an arc.
TopoDS_Shape conic(const Vec3& centre, const Vec3& a, const Vec3& b, const Vec3& up, const Range& t) {
    const gp_Dir normal = to_direction(std::copysign(1, a.cross(b).dot(up)) * up);
    const double turn = std::atan2(2 * a.dot(b), a.squaredNorm() - b.squaredNorm()) / 2;
    const Vec3 major = a * std::cos(turn) + b * std::sin(turn);
    const Vec3 minor = b * std::cos(turn) - a * std::sin(turn);
    if (major.norm() - minor.norm() < Precision::Confusion()) {
        return BRepBuilderAPI_MakeEdge(gp_Circ(gp_Ax2(to_point(centre), normal, to_direction(a)), a.norm()), t.low,
                                       t.high);
    }
    const gp_Ax2 place(to_point(centre), normal, to_direction(major));
    return BRepBuilderAPI_MakeEdge(gp_Elips(place, major.norm(), minor.norm()), t.low - turn, t.high - turn);
}

/// Null for an edge that is seen end on.
TopoDS_Shape flattened(const TopoDS_Edge& edge, const Frame& frame, double tolerance) {
    const Vec3 up = frame.axes.col(2);
    const auto flat = [&](const Vec3& point) -> Vec3 { return frame.origin + across(point - frame.origin, up); };
    const BRepAdaptor_Curve curve(edge);
    std::vector<Vec3> points;
    for (int i = 0; i <= curve_samples; ++i) {
        points.push_back(flat(
            to_vec(curve.Value(std::lerp(curve.FirstParameter(), curve.LastParameter(), 1.0 * i / curve_samples)))));
    }
    const Vec3 chord = std::ranges::max(points, {}, [&](const Vec3& p) { return (p - points[0]).norm(); }) - points[0];
    if (chord.norm() < tolerance) {
        return {};
    }
    const Vec3 way = chord.normalized();
    if (std::ranges::all_of(points,
                            [&](const Vec3& p) { return across(p - points[0], way).norm() < tolerance / 10; })) {
        return BRepBuilderAPI_MakeEdge(to_point(flat(furthest(curve, -way))), to_point(flat(furthest(curve, way))));
    }
    if (curve.GetType() == GeomAbs_Circle || curve.GetType() == GeomAbs_Ellipse) {
        const Vec3 start = flat(to_vec(curve.Value(0)));
        const Vec3 centre = (start + flat(to_vec(curve.Value(pi)))) / 2;
        return conic(centre, start - centre, flat(to_vec(curve.Value(pi / 2))) - centre, up,
                     {curve.FirstParameter(), curve.LastParameter()});
    }
    double first = 0;
    double last = 0;
    const Handle(Geom_Curve) whole = BRep_Tool::Curve(edge, first, last);
    const Handle(Geom_BSplineCurve) image = GeomConvert::CurveToBSplineCurve(new Geom_TrimmedCurve(whole, first, last));
    for (int i = 1; i <= image->NbPoles(); ++i) {
        image->SetPole(i, to_point(flat(to_vec(image->Pole(i)))));
    }
    return BRepBuilderAPI_MakeEdge(image);
}

/// Where a curved face turns away from the tool.
std::vector<TopoDS_Shape> silhouettes(const TopoDS_Shape& face, const Frame& frame) {
    const gp_Ax2 view(to_point(frame.origin), to_direction(frame.axes.col(2)), to_direction(frame.axes.col(0)));
    const Handle(HLRBRep_Algo) finder = new HLRBRep_Algo;
    finder->Add(face);
    finder->Projector(HLRAlgo_Projector(view));
    finder->Update();
    finder->ShowAll();
    const TopoDS_Shape lines = HLRBRep_HLRToShape(finder).OutLineVCompound();
    if (lines.IsNull()) {
        return {};
    }
    BRepLib::BuildCurves3d(lines);
    gp_Trsf to_model;
    to_model.SetTransformation(gp_Ax3(view), gp_Ax3());
    return parts_of(BRepBuilderAPI_Transform(lines, to_model, true).Shape(), TopAbs_EDGE);
}

/// An edge that is hidden all along bounds nothing.
bool may_be_seen(const FaceGraph& graph, const TopoDS_Edge& edge, const Frame& frame) {
    const BRepAdaptor_Curve curve(edge);
    const double aside = 2e-3 * graph.size;
    constexpr int samples = 48;
    for (int i = 0; i <= samples; ++i) {
        const Vec3 point =
            to_vec(curve.Value(std::lerp(curve.FirstParameter(), curve.LastParameter(), 1.0 * i / samples)));
        for (const Vec3& offset : {Vec3(1, 1, 1), Vec3(1, -1, 1), Vec3(-1, 1, 1), Vec3(-1, -1, 1)}) {
            if (graph.rays.is_clear(point + aside * (frame.axes * offset), frame.axes.col(2)) &&
                graph.rays.is_clear(point + aside * (frame.axes * offset.cwiseProduct(Vec3(0.1, 0.1, 1))),
                                    frame.axes.col(2))) {
                return true;
            }
        }
    }
    return false;
}

} // namespace

bool is_awkward(const FaceGraph& graph, std::size_t face, const Vec3& direction) {
    const Node& node = graph[face];
    const Range shares = facing(graph.mesh(face), direction);
    if (node.form == Form::plane || shares.high < least_facing) {
        return false;
    }
    const bool level_pass = node.form == Form::cylinder && square_to(node.axis, direction);
    return shares.low < -least_facing ||
           (!level_pass && !node.transition && !graph.turns_about(face, node.origin, direction));
}

std::vector<Fence> fences_for(const FaceGraph& graph, const Frame& frame) {
    const Vec3 up = frame.axes.col(2);
    std::vector<Fence> fences;
    for (std::size_t face = 0; face < graph.nodes.size(); ++face) {
        const auto is_seen = [&](const SurfacePoint& p) {
            return graph.rays.is_clear(p.point + fence_margin * graph.size * p.normal, up);
        };
        if (!graph[face].hollow && is_awkward(graph, face, up) &&
            std::ranges::any_of(spread_over(graph.mesh(face), fence_samples), is_seen)) {
            Fence fence{frame_along(up, parallel(graph[face].axis, up) ? frame.axes.col(0) : graph[face].axis)};
            fence.box = graph.bounds({face}, fence.frame);
            const Vec3 margin = Vec3::Constant(fence_margin * graph.size);
            fence.box = {fence.box.min() - margin, fence.box.max() + margin};
            fences.push_back(fence);
        }
    }
    return fences;
}

std::vector<TopoDS_Shape> visible_outlines(const Target& target, const Frame& frame, const Bounds2& window,
                                           const std::vector<Fence>& fences) {
    const FaceGraph& graph = target.graph;
    const Vec3 up = frame.axes.col(2);
    TopTools_IndexedMapOfShape done;
    std::vector<TopoDS_Shape> outlines;
    const auto add = [&](const TopoDS_Shape& edge) {
        if (const TopoDS_Shape image = flattened(TopoDS::Edge(edge), frame, graph.tolerance); !image.IsNull()) {
            outlines.push_back(image);
        }
    };
    for (const Fence& fence : fences) {
        const auto corner = [&](int i) {
            return to_point(across(fence.frame.to_model(fence.box.corner(static_cast<Bounds::CornerType>(i))), up));
        };
        for (const auto& [from, to] : {std::pair(0, 1), {1, 3}, {3, 2}, {2, 0}}) {
            outlines.push_back(BRepBuilderAPI_MakeEdge(corner(from), corner(to)));
        }
    }
    const auto is_fenced = [&](const TopoDS_Shape& shape) {
        return std::ranges::any_of(fences, [&](const Fence& fence) {
            const Bounds box = bounds_in(shape, fence.frame);
            return fence.encloses(fence.frame.to_model(box.min())) && fence.encloses(fence.frame.to_model(box.max())) &&
                   box.max().z() < fence.box.max().z();
        });
    };
    for (std::size_t face = 0; face < target.faces.size(); ++face) {
        const Node& node = graph[face];
        const Range shares = facing(graph.mesh(face), up);
        const Bounds box = shares.high < least_facing ? Bounds() : graph.bounds({face}, frame);
        if (box.isEmpty() || !window.intersects(Bounds2(box.min().head<2>(), box.max().head<2>()))) {
            continue;
        }
        const bool turns_away = shares.low < -least_facing;
        bool seen =
            std::ranges::any_of(node.probes, [&](const SurfacePoint& p) { return graph.rays.is_clear(p.point, up); });
        for (const TopoDS_Shape& shape : parts_of(target.faces[face], TopAbs_EDGE)) {
            const TopoDS_Edge& edge = TopoDS::Edge(shape);
            // A seam bounds nothing, unless the silhouette runs along it.
            const bool bounds = !BRep_Tool::Degenerated(edge) &&
                                (turns_away || !BRep_Tool::IsClosed(edge, TopoDS::Face(target.faces[face])));
            if (bounds && !done.Contains(edge) && may_be_seen(graph, edge, frame) && !is_fenced(edge)) {
                done.Add(edge);
                add(edge);
            }
            seen = seen || done.Contains(edge);
        }
        // A face that is concave in every direction has no visible silhouette.
        if (seen && turns_away && fences.empty() &&
            (!node.hollow || node.form == Form::torus || node.form == Form::free)) {
            std::ranges::for_each(silhouettes(target.faces[face], frame), add);
        }
    }
    return outlines;
}

} // namespace trihedra::manufacturing
