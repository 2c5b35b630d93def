#include "modeling/features/builders.hpp"

#include "modeling/incremental/survey.hpp"

#include <BRepOffsetAPI_MakeThickSolid.hxx>
#include <BRep_Tool.hxx>
#include <Standard_Failure.hxx>
#include <TopoDS.hxx>

namespace trihedra {
namespace {

constexpr double offset_tolerance = 1e-6; ///< mm
/// Of the thickness. A wall that is thinner anywhere has run into the one opposite.
constexpr double thinnest_wall = 0.999;

/// Open CASCADE can return a valid solid whose inner walls have passed through each other.
bool keeps_its_walls(const std::vector<TopoDS_Shape>& inner, const std::vector<TopoDS_Shape>& outer, double thickness) {
    for (const TopoDS_Shape& face : inner) {
        for (const TopoDS_Shape& corner : parts_of(face, TopAbs_VERTEX)) {
            const Vec3 point = to_vec(BRep_Tool::Pnt(TopoDS::Vertex(corner)));
            const auto is_too_near = [&](const TopoDS_Shape& wall) {
                return loose_bounds(wall).exteriorDistance(point) < thickness &&
                       distance_between(wall, point) < thinnest_wall * thickness;
            };
            if (std::ranges::any_of(outer, is_too_near)) {
                return false;
            }
        }
    }
    return !inner.empty();
}

std::optional<Body> hollowed(const Body& part, const TopTools_ListOfShape& open, double thickness,
                             GeomAbs_JoinType join, FeatureId id) {
    BRepOffsetAPI_MakeThickSolid builder;
    builder.MakeThickSolidByJoin(part.shape, open, -thickness, offset_tolerance, BRepOffset_Skin, false, false, join);
    if (!builder.IsDone() || !is_valid_solid(builder.Shape())) {
        return std::nullopt;
    }
    Body body{builder.Shape()};
    FaceNames found;
    std::vector<TopoDS_Shape> outer, inner;
    for (const TopoDS_Shape& face : parts_of(part.shape, TopAbs_FACE)) {
        const FaceName& name = part.names.Find(face);
        const bool is_open = std::ranges::any_of(open, [&](const TopoDS_Shape& other) { return other.IsSame(face); });
        found.Bind(face, name);
        for (const TopoDS_Shape& made : is_open ? builder.Modified(face) : builder.Generated(face)) {
            found.Bind(made, is_open ? name : FaceName{id, "inner." + name.text()});
        }
        if (!is_open) {
            outer.push_back(face);
        }
    }
    for (const TopoDS_Shape& face : parts_of(body.shape, TopAbs_FACE)) {
        const FaceName name = found.IsBound(face) ? found.Find(face) : FaceName{id, "rim"};
        body.names.Bind(face, name);
        if (name.feature == id && name.role != "rim") {
            inner.push_back(face);
        }
    }
    const double left = volume_of(body.shape);
    const bool is_hollow =
        left > 0 && left < volume_of(part.shape) * (1 - 1e-9) && keeps_its_walls(inner, outer, thickness);
    return is_hollow ? std::optional(std::move(body)) : std::nullopt;
}

} // namespace

Result<Body> change_body(const Shell& shell, const BodyJob& job) {
    const std::vector<TopoDS_Shape> solids = parts_of(job.part.shape, TopAbs_SOLID);
    if (solids.size() != 1) {
        return fail("", "the part is several solids", "join them, or shell the first before adding the others");
    }
    TopTools_ListOfShape open;
    for (const FaceName& name : shell.open) {
        const std::vector<TopoDS_Shape> pieces = faces_named(job.part, name);
        if (pieces.empty()) {
            return fail("", "its face " + name.text() + " is gone",
                        "undo the change that removed it, or delete this feature");
        }
        for (const TopoDS_Shape& piece : pieces) {
            open.Append(piece);
        }
    }
    // Sharp inner corners are what a drawing would show. Round ones succeed on more parts.
    for (const GeomAbs_JoinType join : {GeomAbs_Intersection, GeomAbs_Arc}) {
        try {
            if (std::optional<Body> body =
                    hollowed({solids.front(), job.part.names}, open, shell.thickness, join, job.feature.id)) {
                return std::move(*body);
            }
        } catch (const Standard_Failure&) {
            continue;
        }
    }
    return fail("", "walls of that thickness do not fit in the part",
                "make it thinner than the smallest outer radius and than half the thinnest place");
}

} // namespace trihedra
