#include "modeling/features/tool_faces.hpp"

#include <BRepOffsetAPI_MakePipe.hxx>

namespace trihedra {

ToolBodies make_tools(const Sweep& sweep, const ToolJob& job) {
    const Feature& feature = job.feature;
    const FaceRoles roles = face_roles(feature, 0, {sweep.profile});
    const ProfileFace face = profile_face(sweep.profile, feature.frame, roles.sides.front());
    BRepOffsetAPI_MakePipe pipe(open_wire(sweep.path, upright(feature.frame, sweep.path_point(Vec2::UnitX()))),
                                face.face);
    return checked_tool(with_ends_and_sides(pipe, feature.id, face, roles), job);
}

} // namespace trihedra
