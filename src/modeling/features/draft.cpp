#include "modeling/features/builders.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <BRepAlgoAPI_Check.hxx>
#include <BRepOffsetAPI_DraftAngle.hxx>
#include <TopoDS.hxx>

namespace trihedra {

Result<Body> change_body(const Draft& draft, const BodyJob& job) {
    const auto gone = [](const FaceName& name) {
        return fail("", "its face " + name.text() + " is gone",
                    "undo the change that removed it, or delete this feature");
    };
    const auto too_steep = [] {
        return fail("", "its faces cannot be tilted so far",
                    "make the angle smaller, or draft them before rounding their edges");
    };
    const std::vector<TopoDS_Shape> neutral = faces_named(job.part, draft.neutral);
    if (neutral.empty() || BRepAdaptor_Surface(TopoDS::Face(neutral.front())).GetType() != GeomAbs_Plane) {
        return gone(draft.neutral);
    }
    if (draft.angle >= 90) {
        return too_steep();
    }
    const gp_Pln plane = BRepAdaptor_Surface(TopoDS::Face(neutral.front())).Plane();
    const Vec3 normal = to_vec(plane.Axis().Direction());
    BRepOffsetAPI_DraftAngle builder(job.part.shape);
    for (const FaceName& name : draft.faces) {
        const std::vector<TopoDS_Shape> pieces = faces_named(job.part, name);
        if (pieces.empty()) {
            return gone(name);
        }
        for (const TopoDS_Shape& piece : pieces) {
            const double side = (bounds_in(piece).center() - to_vec(plane.Location())).dot(normal) < 0 ? -1 : 1;
            builder.Add(TopoDS::Face(piece), to_direction(side * normal), radians(draft.angle), plane);
            if (!builder.AddDone()) {
                return fail("", "its face " + name.text() + " cannot be drafted",
                            "leave out faces that are curved both ways, or parallel to the neutral face");
            }
        }
    }
    builder.Build();
    if (!builder.IsDone() || !is_valid_solid(builder.Shape()) || volume_of(builder.Shape()) <= 0) {
        return too_steep();
    }
    Body body{builder.Shape()};
    const TopTools_ListOfShape tilted = builder.ModifiedFaces();
    for (const TopoDS_Shape& face : parts_of(job.part.shape, TopAbs_FACE)) {
        // A tilted face takes a new name, or what comes to stand on it would be seated on the old plane.
        const FaceName& name = job.part.names.Find(face);
        const bool is_tilted =
            std::ranges::any_of(tilted, [&](const TopoDS_Shape& other) { return other.IsSame(face); });
        body.names.Bind(builder.ModifiedShape(face), is_tilted ? FaceName{job.feature.id, name.text()} : name);
    }
    const auto has_name = [&](const TopoDS_Shape& face) { return body.names.IsBound(face); };
    // Faces that have passed through each other can still make a solid that the usual check takes for valid.
    if (!std::ranges::all_of(parts_of(body.shape, TopAbs_FACE), has_name) ||
        !BRepAlgoAPI_Check(body.shape, false, true).IsValid()) {
        return too_steep();
    }
    return body;
}

} // namespace trihedra
