#include "modeling/features/tool_faces.hpp"

#include <BRepPrimAPI_MakeRevol.hxx>

namespace trihedra {

ToolBodies make_tools(const Revolution& revolution, const ToolJob& job) {
    const Feature& feature = job.feature;
    const Profile section{revolution.section};
    const FaceRoles roles = face_roles(feature, 1, {section});
    const ProfileFace face = profile_face(section, upright(feature.frame, Vec3::UnitX()), roles.sides.front());
    const gp_Ax1 axis(to_point(feature.frame.origin), to_direction(feature.frame.axes.col(2)));
    Body body{BRepPrimAPI_MakeRevol(face.face, axis).Shape()};
    name_remaining_sides(body, feature.id, face);
    return checked_tool(body, job);
}

ToolBodies make_tools(const Sphere& sphere, const ToolJob& job) {
    return make_tools(sphere.revolution(), job);
}

ToolBodies make_tools(const Cone& cone, const ToolJob& job) {
    return make_tools(cone.revolution(), job);
}

} // namespace trihedra
