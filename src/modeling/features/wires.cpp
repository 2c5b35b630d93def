#include "modeling/features/wires.hpp"

#include "base/overloaded.hpp"
#include "modeling/body.hpp"

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRep_Builder.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Line.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Vertex.hxx>
#include <gp_Pln.hxx>

namespace trihedra {
namespace {

struct CurvePiece {
    Handle(Geom_Curve) curve;
    double first = 0, last = 0;
};

Vec3 place(const Frame& plane, const Vec2& point) {
    return plane.to_model({point.x(), point.y(), 0});
}

/// A clockwise arc is a counter-clockwise one seen from behind.
CurvePiece conic_piece(const EllipticalArc& arc, const Frame& plane) {
    const Ellipse& ellipse = arc.ellipse;
    const double sense = arc.sweep < 0 ? -1 : 1;
    const gp_Ax2 axes(to_point(place(plane, ellipse.centre)), to_direction(sense * plane.axes.col(2)),
                      to_direction(plane.axes * Vec3(std::cos(ellipse.rotation), std::sin(ellipse.rotation), 0)));
    CurvePiece piece{nullptr, sense * arc.start, sense * (arc.start + arc.sweep)};
    if (ellipse.major == ellipse.minor) {
        piece.curve = new Geom_Circle(axes, ellipse.major);
    } else {
        piece.curve = new Geom_Ellipse(axes, ellipse.major, ellipse.minor);
    }
    return piece;
}

CurvePiece spline_piece(const Spline& spline, const Frame& plane) {
    constexpr int degree = 3;
    const int count = static_cast<int>(spline.poles.size());
    const int spans = spline.closed ? count : count - degree;
    TColgp_Array1OfPnt poles(1, count);
    for (int i = 0; i < count; ++i) {
        poles(i + 1) = to_point(place(plane, spline.poles[i]));
    }
    TColStd_Array1OfReal knots(1, spans + 1);
    TColStd_Array1OfInteger multiplicities(1, spans + 1);
    for (int i = 0; i <= spans; ++i) {
        knots(i + 1) = i;
        multiplicities(i + 1) = !spline.closed && (i == 0 || i == spans) ? degree + 1 : 1;
    }
    return {new Geom_BSplineCurve(poles, knots, multiplicities, degree, spline.closed), 0, static_cast<double>(spans)};
}

CurvePiece curve_piece(const Curve& curve, const Frame& plane) {
    const auto round = [](const Circle& circle) { return Ellipse{circle.centre, circle.radius, circle.radius}; };
    return std::visit(
        Overloaded{[&](const Line& line) {
                       const Vec3 from = place(plane, line.from);
                       const Vec3 along = place(plane, line.to) - from;
                       return CurvePiece{new Geom_Line(to_point(from), to_direction(along)), 0, along.norm()};
                   },
                   [&](const Arc& arc) {
                       return conic_piece({round(arc.circle), arc.start, arc.sweep}, plane);
                   },
                   [&](const Circle& circle) {
                       return conic_piece({round(circle), 0, 2 * pi}, plane);
                   },
                   [&](const Ellipse& ellipse) {
                       return conic_piece({ellipse, 0, 2 * pi}, plane);
                   },
                   [&](const EllipticalArc& arc) { return conic_piece(arc, plane); },
                   [&](const Spline& spline) { return spline_piece(spline, plane); }},
        curve);
}

/// The edges share their vertices from the start, so no builder replaces them and their history can be followed.
TopoDS_Wire make_wire(const Path& path, const Frame& plane, bool closed) {
    const auto vertex = [](const gp_Pnt& point) { return BRepBuilderAPI_MakeVertex(point).Vertex(); };
    const BRep_Builder builder;
    TopoDS_Wire wire;
    builder.MakeWire(wire);
    TopoDS_Vertex first;
    TopoDS_Vertex from;
    for (const Curve& curve : path) {
        const CurvePiece piece = curve_piece(curve, plane);
        if (first.IsNull()) {
            first = from = vertex(piece.curve->Value(piece.first));
        }
        const TopoDS_Vertex to = closed && &curve == &path.back() ? first : vertex(piece.curve->Value(piece.last));
        builder.Add(wire, BRepBuilderAPI_MakeEdge(piece.curve, from, to, piece.first, piece.last).Edge());
        from = to;
    }
    wire.Closed(closed);
    return wire;
}

} // namespace

TopoDS_Wire open_wire(const Path& path, const Frame& plane) {
    return make_wire(path, plane, false);
}

ProfileFace profile_face(const Profile& profile, const Frame& plane, std::span<const std::string> roles) {
    ProfileFace result;
    const auto loop = [&](const Path& path, bool clockwise) {
        const TopoDS_Wire wire = make_wire(path, plane, true);
        const std::vector<TopoDS_Shape> edges = parts_of(wire, TopAbs_EDGE);
        for (std::size_t i = 0; i < edges.size(); ++i) {
            result.edges.push_back(
                {TopoDS::Edge(edges[i]), roles[result.edges.size()], place(plane, point_at(path[i], 0.5))});
        }
        return (signed_area(flatten(path)) < 0) == clockwise ? wire : TopoDS::Wire(wire.Reversed());
    };
    result.outer = loop(profile.outer, false);
    const gp_Ax3 axes(to_point(plane.origin), to_direction(plane.axes.col(2)), to_direction(plane.axes.col(0)));
    BRepBuilderAPI_MakeFace face(gp_Pln(axes), result.outer, false);
    for (const Path& hole : profile.holes) {
        face.Add(loop(hole, true));
    }
    result.face = face.Face();
    return result;
}

} // namespace trihedra
