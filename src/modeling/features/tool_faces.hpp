// What the builders of tool bodies share.
#pragma once

#include "modeling/features/builders.hpp"
#include "modeling/features/wires.hpp"

namespace trihedra {

Frame raised(const Frame& frame, double z);

/// The plane whose x is `sideways` and whose y is the frame's Z.
Frame upright(const Frame& frame, const Vec3& sideways);

void name_faces(Body& body, const TopoDS_Shape& faces, const FaceName& name);

/// Where a builder keeps no usable history, a side takes the role of the profile edge that lies in it.
void name_remaining_sides(Body& body, FeatureId id, const ProfileFace& profile);

template <typename Builder>
Body with_ends_and_sides(Builder& builder, FeatureId id, const ProfileFace& profile, const FaceRoles& roles) {
    Body body{builder.Shape()};
    name_faces(body, builder.FirstShape(), {id, roles.start});
    name_faces(body, builder.LastShape(), {id, roles.end});
    for (const ProfileEdge& edge : profile.edges) {
        for (const TopoDS_Shape& side : builder.Generated(edge.edge)) {
            name_faces(body, side, {id, edge.role});
        }
    }
    name_remaining_sides(body, id, profile);
    return body;
}

/// The one tool of a job, in the place of its copy, if it is a valid solid.
ToolBodies checked_tool(const Body& body, const ToolJob& job);

} // namespace trihedra
