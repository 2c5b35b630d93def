#include "manufacturing/turning/turned_profile.hpp"
#include "modeling/body.hpp"

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <GC_MakeArcOfCircle.hxx>
#include <GeomAPI_Interpolate.hxx>
#include <Geom_BSplineCurve.hxx>
#include <ShapeFix_Face.hxx>
#include <TopoDS_Wire.hxx>

namespace trihedra::manufacturing {
namespace {

TopoDS_Edge edge_in(const Frame& plane, const ProfileEdge& edge) {
    const auto at = [&](std::size_t i) {
        return to_point(plane.to_model({edge.points[i].x(), edge.points[i].y(), 0}));
    };
    const std::size_t last = edge.points.size() - 1;
    if (edge.is_line()) {
        return BRepBuilderAPI_MakeEdge(at(0), at(last));
    }
    if (edge.radius > 0) {
        return BRepBuilderAPI_MakeEdge(GC_MakeArcOfCircle(at(0), at(last / 2), at(last)).Value());
    }
    const Handle(TColgp_HArray1OfPnt) points = new TColgp_HArray1OfPnt(1, static_cast<int>(last) + 1);
    for (std::size_t i = 0; i <= last; ++i) {
        points->SetValue(static_cast<int>(i) + 1, at(i));
    }
    GeomAPI_Interpolate spline(points, false, Precision::Confusion());
    spline.Perform();
    return BRepBuilderAPI_MakeEdge(spline.Curve());
}

void append_backwards(std::vector<ProfileEdge>& loop, std::vector<ProfileEdge> edges) {
    std::ranges::reverse(edges);
    for (ProfileEdge& edge : edges) {
        std::ranges::reverse(edge.points);
        loop.push_back(std::move(edge));
    }
}

/// Where one edge does not start at the end of the last, the loop runs along the axis between them.
TopoDS_Wire wire_in(const Frame& plane, const std::vector<ProfileEdge>& loop) {
    BRepBuilderAPI_MakeWire wire;
    for (std::size_t i = 0; i < loop.size(); ++i) {
        wire.Add(edge_in(plane, loop[i]));
        if (const ProfileEdge gap{{loop[i].points.back(), loop[(i + 1) % loop.size()].points.front()}};
            (gap.points[0] - gap.points[1]).norm() > Precision::Confusion()) {
            wire.Add(edge_in(plane, gap));
        }
    }
    return wire;
}

} // namespace

Result<TopoDS_Shape> swept_solid(const Turning& turning) {
    const Frame plane = frame_along(turning.axis.unitOrthogonal(), turning.axis, turning.origin);
    std::vector<ProfileEdge> outline = turning.profile;
    std::vector<std::vector<ProfileEdge>> rings;
    for (const std::string_view end : {"right", "through", "closed", "left"}) {
        for (const Bore& bore : turning.bores) {
            if (bore.opens == end) {
                append_backwards(bore.edges.front().points.front().y() > 0 && end == "closed" ? rings.emplace_back()
                                                                                              : outline,
                                 bore.edges);
            }
        }
    }
    try {
        BRepBuilderAPI_MakeFace face(wire_in(plane, outline), true);
        for (const std::vector<ProfileEdge>& ring : rings) {
            face.Add(wire_in(plane, ring));
        }
        ShapeFix_Face oriented(face.Face());
        oriented.FixOrientation();
        const TopoDS_Shape solid =
            BRepPrimAPI_MakeRevol(oriented.Face(), gp_Ax1(to_point(turning.origin), to_direction(turning.axis)))
                .Shape();
        if (is_valid_solid(solid)) {
            return solid;
        }
    } catch (const Standard_Failure&) {
        // The cause is of no more use to the user than the line below.
    }
    return fail("", "its profile does not sweep to a valid solid");
}

} // namespace trihedra::manufacturing
