#include "modeling/features/tool_faces.hpp"

#include <BRepPrimAPI_MakeRevol.hxx>

#include <Precision.hxx>

namespace trihedra {

ToolBodies make_tools(const Revolution& revolution, const ToolJob& job) {
    const Feature& feature = job.feature;
    const Regions regions = revolution.regions();
    const FaceRoles roles = face_roles(feature, 1, regions);
    const gp_Ax1 axis(to_point(feature.frame.origin), to_direction(feature.frame.axes.col(2)));
    std::vector<ToolBody> tools;
    for (const Profile& region : regions) {
        if (exact_bounds(region.outer).min().x() < -Precision::Confusion()) {
            return fail("", "its section crosses its axis", "give it other dimensions");
        }
        const ProfileFace face = profile_face(region, upright(feature.frame, Vec3::UnitX()), roles.sides[tools.size()]);
        BRepPrimAPI_MakeRevol builder(face.face, axis, radians(revolution.turn));
        Body body{builder.Shape()};
        if (revolution.turn < 360) {
            name_faces(body, builder.FirstShape(), {feature.id, roles.start});
            name_faces(body, builder.LastShape(), {feature.id, roles.end});
        }
        name_remaining_sides(body, feature.id, face);
        ToolBodies one = checked_tool(body, job);
        if (!one) {
            return one;
        }
        tools.push_back(std::move(one->front()));
    }
    return tools;
}

ToolBodies make_tools(const Sphere& sphere, const ToolJob& job) {
    return make_tools(sphere.revolution(), job);
}

ToolBodies make_tools(const Cone& cone, const ToolJob& job) {
    return make_tools(cone.revolution(), job);
}

} // namespace trihedra
