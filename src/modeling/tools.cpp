#include "modeling/tools.hpp"

#include "modeling/wires.hpp"

#include <BRepOffsetAPI_MakePipe.hxx>
#include <BRepOffsetAPI_ThruSections.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>

namespace trihedra {
namespace {

Frame raised(const Frame& frame, double z) {
    return {frame.to_model({0, 0, z}), frame.axes};
}

/// The plane whose x is `sideways` and whose y is the frame's Z.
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

/// Where a builder keeps no usable history, a side takes the role of the profile edge that lies in it.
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

template <typename Builder>
Body with_ends_and_sides(Builder& builder, FeatureId id, const ProfileFace& profile) {
    Body body{builder.Shape()};
    name_faces(body, builder.FirstShape(), {id, "start"});
    name_faces(body, builder.LastShape(), {id, "end"});
    for (const ProfileEdge& edge : profile.edges) {
        for (const TopoDS_Shape& side : builder.Generated(edge.edge)) {
            name_faces(body, side, {id, edge.role});
        }
    }
    name_remaining_sides(body, id, profile);
    return body;
}

} // namespace

Body extruded_tool(const Feature& feature, const Profile& profile, double from, double to) {
    const ProfileFace face = profile_face(profile, raised(feature.frame, from));
    BRepPrimAPI_MakePrism prism(face.face, gp_Vec(to_direction(feature.frame.axes.col(2))) * (to - from));
    return with_ends_and_sides(prism, feature.id, face);
}

Body revolved_tool(const Feature& feature, const Revolution& revolution) {
    const ProfileFace face = profile_face({revolution.section}, upright(feature.frame, Vec3::UnitX()));
    const gp_Ax1 axis(to_point(feature.frame.origin), to_direction(feature.frame.axes.col(2)));
    Body body{BRepPrimAPI_MakeRevol(face.face, axis).Shape()};
    name_remaining_sides(body, feature.id, face);
    return body;
}

Body swept_tool(const Feature& feature, const Sweep& sweep) {
    const ProfileFace face = profile_face(sweep.profile, feature.frame);
    BRepOffsetAPI_MakePipe pipe(open_wire(sweep.path, upright(feature.frame, path_point(sweep, Vec2::UnitX()))),
                                face.face);
    return with_ends_and_sides(pipe, feature.id, face);
}

Body ruled_tool(const Feature& feature, const Ruled& ruled) {
    const ProfileFace bottom = profile_face({ruled.bottom}, feature.frame);
    BRepOffsetAPI_ThruSections loft(true, true);
    loft.AddWire(bottom.outer);
    loft.AddWire(profile_face({ruled.top}, raised(feature.frame, ruled.length)).outer);
    return with_ends_and_sides(loft, feature.id, bottom);
}

} // namespace trihedra
