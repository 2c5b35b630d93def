#include "modeling/features/corner_tools.hpp"

#include "modeling/boolean.hpp"
#include "modeling/features/tool_faces.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepGProp_Face.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

namespace trihedra {
namespace {

constexpr double rounding_slack = 1e-6; ///< mm

/// One of an edge's faces, at the edge's start.
struct Flank {
    TopoDS_Face face;
    Vec3 normal; ///< outward
    Vec3 inward; ///< from the edge into the face
};

std::vector<Flank> flanks_of(const Body& part, const TopoDS_Edge& edge, const Vec3& start, const Vec3& tangent) {
    std::vector<Flank> flanks;
    for (TopExp_Explorer face(part.shape, TopAbs_FACE); face.More(); face.Next()) {
        for (TopExp_Explorer own(face.Current(), TopAbs_EDGE); own.More(); own.Next()) {
            if (own.Current().IsSame(edge)) {
                const TopoDS_Face& flank = TopoDS::Face(face.Current());
                const gp_Pnt2d at =
                    ShapeAnalysis_Surface(BRep_Tool::Surface(flank)).ValueOfUV(to_point(start), rounding_slack);
                gp_Pnt point;
                gp_Vec normal;
                BRepGProp_Face(flank).Normal(at.X(), at.Y(), point, normal);
                const Vec3 outward = to_vec(normal).normalized();
                // A face lies to the left of its edges.
                flanks.push_back({flank, outward,
                                  outward.cross(tangent) * (own.Current().Orientation() == TopAbs_REVERSED ? -1 : 1)});
            }
        }
    }
    return flanks;
}

/// The corner between two flanks that leave the origin along +x and at `opening` from it.
Path corner_section(double opening, double setback, bool rounded) {
    const Vec2 first(setback, 0);
    const Vec2 second = setback * Vec2(std::cos(opening), std::sin(opening));
    const double radius = setback * std::tan(opening / 2);
    const Curve across = rounded ? Curve(Arc{{{setback, radius}, radius}, -pi / 2, opening - pi}) : Line{first, second};
    return {Line{Vec2::Zero(), first}, across, Line{second, Vec2::Zero()}};
}

std::optional<std::pair<Body, Operation>> corner_tool(const Body& part, const TopoDS_Edge& edge, double size,
                                                      bool rounded, FeatureId id) {
    const BRepAdaptor_Curve curve(edge);
    const bool is_straight = curve.GetType() == GeomAbs_Line;
    const Vec3 start = to_vec(curve.Value(curve.FirstParameter()));
    const Vec3 tangent = to_vec(curve.DN(curve.FirstParameter(), 1)).normalized();
    const std::vector<Flank> flanks = flanks_of(part, edge, start, tangent);
    if (flanks.size() != 2 || (!is_straight && curve.GetType() != GeomAbs_Circle)) {
        return std::nullopt;
    }
    const double opening = std::acos(std::clamp(flanks[0].inward.dot(flanks[1].inward), -1.0, 1.0));
    const double setback = rounded ? size / std::tan(opening / 2) : size;
    const Vec3 turning = flanks[0].inward.cross(flanks[1].inward);
    for (const Flank& flank : flanks) {
        const GeomAbs_SurfaceType surface = BRepAdaptor_Surface(flank.face).GetType();
        if (turning.norm() < 1e-3 || (surface != GeomAbs_Plane && (is_straight || surface != GeomAbs_Cylinder))) {
            return std::nullopt;
        }
        Frame across{start};
        across.axes << flank.inward, flank.normal.cross(flank.inward), flank.normal;
        const bool passes_axis = !is_straight && flank.inward.dot(to_vec(curve.Circle().Location()) - start) > 0 &&
                                 surface == GeomAbs_Plane && setback > curve.Circle().Radius() + rounding_slack;
        if (passes_axis || bounds_in(flank.face, across).max().x() < setback - rounding_slack) {
            return std::nullopt;
        }
    }
    Frame plane{start};
    plane.axes << flanks[0].inward, turning.normalized().cross(flanks[0].inward), turning.normalized();
    const std::array<std::string, 3> roles{"blend", "blend", "blend"};
    const ProfileFace section = profile_face({corner_section(opening, setback, rounded)}, plane, roles);
    const double range = curve.LastParameter() - curve.FirstParameter();
    Body tool{is_straight ? BRepPrimAPI_MakePrism(section.face, gp_Vec(to_direction(tangent)) * range).Shape()
                          : BRepPrimAPI_MakeRevol(section.face, curve.Circle().Axis(), range).Shape()};
    name_faces(tool, tool.shape, {id, "blend"});
    if (!is_valid_solid(tool.shape)) {
        return std::nullopt;
    }
    return std::pair(std::move(tool), flanks[0].normal.dot(flanks[1].inward) < 0 ? Operation::cut : Operation::add);
}

} // namespace

std::optional<Body> with_corner_tools(const Body& part, const std::vector<TopoDS_Edge>& edges, double size,
                                      bool rounded, FeatureId id, const Cancelled& cancelled) {
    // Two blends across one face may meet, but must not pass each other.
    for (std::size_t i = 0; i < edges.size(); ++i) {
        for (std::size_t other = 0; other < i; ++other) {
            const double gap = BRepExtrema_DistShapeShape(edges[i], edges[other]).Value();
            if (gap > rounding_slack && gap < 2 * size - rounding_slack) {
                return std::nullopt;
            }
        }
    }
    Body body = part;
    for (const TopoDS_Edge& edge : edges) {
        const auto tool = corner_tool(part, edge, size, rounded, id);
        Result<Body> next = tool ? combine(body, tool->first, tool->second, cancelled) : fail("", "");
        if (!next) {
            return std::nullopt;
        }
        body = std::move(*next);
    }
    return body;
}

} // namespace trihedra
