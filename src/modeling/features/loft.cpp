#include "modeling/features/tool_faces.hpp"

#include <BRepOffsetAPI_ThruSections.hxx>

namespace trihedra {

ToolBodies make_tools(const Loft& loft, const ToolJob& job) {
    const Feature& feature = job.feature;
    const FaceRoles roles = face_roles(feature, 0, {Profile{loft.bottom}});
    const ProfileFace bottom = profile_face({loft.bottom}, feature.frame, roles.sides.front());
    const ProfileFace top =
        profile_face({loft.top}, raised(feature.frame, loft.length), face_roles({Profile{loft.top}}).sides.front());
    BRepOffsetAPI_ThruSections builder(true, true);
    builder.AddWire(bottom.outer);
    builder.AddWire(top.outer);
    return checked_tool(with_ends_and_sides(builder, feature.id, bottom, roles), job);
}

} // namespace trihedra
