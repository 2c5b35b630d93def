#pragma once

#include "geometry/profile.hpp"
#include "part/face_roles.hpp"

#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Wire.hxx>

#include <string>

// Paths and profiles laid in the XY plane of a frame.
namespace trihedra {

struct ProfileEdge {
    TopoDS_Edge edge;
    std::string role; ///< of the face that it sweeps out
    Vec3 middle;
};

struct ProfileFace {
    TopoDS_Face face;
    TopoDS_Wire outer; ///< counter-clockwise about the frame's Z
    std::vector<ProfileEdge> edges;
};

TopoDS_Wire open_wire(const Path& path, const Frame& plane);
/// `roles` has one for each curve, those of the outer path first.
ProfileFace profile_face(const Profile& profile, const Frame& plane, std::span<const std::string> roles);

} // namespace trihedra
