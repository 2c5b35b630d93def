#include "manufacturing/machining/sweeps.hpp"

#include <BOPAlgo_BuilderFace.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp_Face.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_MapOfShape.hxx>
#include <TopoDS.hxx>
#include <gp_Pln.hxx>

namespace trihedra::manufacturing {
namespace {

/// The least and the greatest share of its normal that lies along the direction, at a grid of points.
Range facing(const TopoDS_Shape& face, const Vec3& direction) {
    const BRepGProp_Face surface(TopoDS::Face(face));
    Range u;
    Range v;
    surface.Bounds(u.low, u.high, v.low, v.high);
    Range shares;
    for (const double s : {0.03, 0.3, 0.55, 0.8, 0.97}) {
        for (const double t : {0.03, 0.4, 0.97}) {
            gp_Pnt point;
            gp_Vec normal;
            surface.Normal(u.low + s * u.size(), v.low + t * v.size(), point, normal);
            shares.extend(to_vec(normal).normalized().dot(direction));
        }
    }
    return shares;
}

Solid swept(const TopoDS_Shape& face, const Vec3& by) {
    return Solid(BRepPrimAPI_MakePrism(face, gp_Vec(to_point(by).XYZ()), true).Shape());
}

/// An edge between two of the faces comes up twice, as does one that ends within a face.
TopTools_ListOfShape rim_of(const std::vector<TopoDS_Shape>& faces) {
    TopTools_IndexedMapOfShape seen;
    TopTools_MapOfShape inner;
    for (const TopoDS_Shape& face : faces) {
        for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next()) {
            if (seen.Contains(edge.Current()) || edge.Current().Orientation() == TopAbs_INTERNAL) {
                inner.Add(edge.Current());
            }
            seen.Add(edge.Current());
        }
    }
    TopTools_ListOfShape rim;
    for (int i = 1; i <= seen.Extent(); ++i) {
        if (!inner.Contains(seen(i))) {
            rim.Append(seen(i));
        }
    }
    return rim;
}

} // namespace

Solids swept_together(const std::vector<TopoDS_Shape>& faces, const Vec3& point, const Vec3& normal,
                      const Range& distances) {
    // The kernel's own merging of faces can loop for ever on these, so it is left only the edges.
    BOPAlgo_BuilderFace builder;
    builder.SetFace(BRepBuilderAPI_MakeFace(gp_Pln(to_point(point), to_direction(normal))));
    builder.SetShapes(rim_of(faces));
    builder.SetAvoidInternalShapes(true);
    builder.Perform();
    gp_Trsf lift;
    lift.SetTranslation(gp_Vec(to_point(distances.low * normal).XYZ()));
    Solids solids;
    for (const TopoDS_Shape& area : builder.Areas()) {
        ShapeUpgrade_UnifySameDomain merger(BRepBuilderAPI_Transform(area, lift, true).Shape(), true, false);
        merger.Build();
        const bool merged = BRepCheck_Analyzer(merger.Shape()).IsValid();
        solids.push_back(swept(merged ? merger.Shape() : BRepBuilderAPI_Transform(area, lift, true).Shape(),
                               distances.size() * normal));
    }
    return solids;
}

Solid tidied(const Solid& solid, const Vec3& direction, const Booleans& booleans) {
    const std::vector<double> levels = levels_of(solid, direction, booleans.tolerance());
    if (levels.size() != 2) {
        return solid;
    }
    std::vector<TopoDS_Shape> tops = parts_of(solid.shape, TopAbs_FACE);
    std::erase_if(tops, [&](const TopoDS_Shape& face) { return facing(face, direction).low < 0.5; });
    const Solids anew = swept_together(tops, levels[1] * direction, direction, {levels[0] - levels[1], 0});
    return anew.size() == 1 && booleans.is_noise(anew[0].volume - solid.volume, solid.volume) ? anew[0] : solid;
}

std::vector<double> levels_of(const Solid& solid, const Vec3& direction, double tolerance) {
    std::vector<double> levels;
    for (const TopoDS_Shape& face : parts_of(solid.shape, TopAbs_FACE)) {
        const BRepAdaptor_Surface surface(TopoDS::Face(face), false);
        if (surface.GetType() == GeomAbs_Plane && parallel(to_vec(surface.Plane().Axis().Direction()), direction)) {
            levels.push_back(direction.dot(to_vec(surface.Plane().Location())));
        } else if (const Range shares = facing(face, direction); std::max(-shares.low, shares.high) > angle_noise) {
            return {};
        }
    }
    std::ranges::sort(levels);
    levels.erase(std::unique(levels.begin(), levels.end(), [&](double a, double b) { return b - a < tolerance; }),
                 levels.end());
    return levels;
}

Solids tool_path(const Solid& solid, const Vec3& direction, double length) {
    Solids path;
    for (const TopoDS_Shape& face : parts_of(solid.shape, TopAbs_FACE)) {
        if (const Range shares = facing(face, direction); shares.high > 10 * angle_noise) {
            // A face whose normals point both along and against the sweep would pass through itself.
            if (shares.low < -10 * angle_noise) {
                throw BooleanFailed();
            }
            path.push_back(swept(face, length * direction));
        }
    }
    return path;
}

} // namespace trihedra::manufacturing
