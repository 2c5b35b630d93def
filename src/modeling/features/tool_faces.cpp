#include "modeling/features/tool_faces.hpp"

namespace trihedra {

Frame raised(const Frame& frame, double z) {
    return {frame.to_model({0, 0, z}), frame.axes};
}

Frame upright(const Frame& frame, const Vec3& sideways) {
    Mat3 axes;
    axes << sideways, Vec3::UnitZ(), sideways.cross(Vec3::UnitZ());
    return {frame.origin, frame.axes * axes};
}

void name_faces(Body& body, const TopoDS_Shape& faces, const FaceName& name) {
    for (const TopoDS_Shape& face : parts_of(faces, TopAbs_FACE)) {
        body.names.Bind(face, name);
    }
}

void name_remaining_sides(Body& body, FeatureId id, const ProfileFace& profile) {
    for (const TopoDS_Shape& face : parts_of(body.shape, TopAbs_FACE)) {
        if (body.names.IsBound(face)) {
            continue;
        }
        std::vector<double> distances;
        distances.reserve(profile.edges.size());
        for (const ProfileEdge& edge : profile.edges) {
            distances.push_back(distance_between(face, edge.middle));
        }
        body.names.Bind(face, {id, profile.edges[std::ranges::min_element(distances) - distances.begin()].role});
    }
}

ToolBodies checked_tool(const Body& body, const ToolJob& job) {
    Body tool = placed(body, job.copy);
    if (!is_valid_solid(tool.shape)) {
        return fail("", "its shape is not a valid solid", "give it other dimensions");
    }
    return std::vector<ToolBody>{{std::move(tool)}};
}

} // namespace trihedra
