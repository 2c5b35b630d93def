#include "modeling/boolean.hpp"
#include "modeling/features/tool_faces.hpp"
#include "modeling/incremental/islands.hpp"
#include "modeling/incremental/stamp.hpp"

#include <BRepPrimAPI_MakePrism.hxx>
#include <Precision.hxx>

namespace trihedra {
namespace {

struct RegionRoles {
    const FaceRoles& ends;
    std::span<const std::string> sides;
};

/// The profile from z = `from` to z = `to` of the feature's frame.
Body swept_straight(const Feature& feature, const Profile& profile, const RegionRoles& roles, double from, double to) {
    const ProfileFace face = profile_face(profile, raised(feature.frame, from), roles.sides);
    BRepPrimAPI_MakePrism builder(face.face, gp_Vec(to_direction(feature.frame.axes.col(2))) * (to - from));
    return with_ends_and_sides(builder, feature.id, face, roles.ends);
}

/// How far along its Z a through cut must run to leave the material that starts within its drawn length.
double through_length(const Profile& profile, double drawn, const RegionRoles& roles, const ToolJob& job) {
    const auto& [feature, copy, part, step, cancelled] = job;
    const Frame frame = placed(feature.frame, copy);
    const std::shared_ptr<const Survey> survey = survey_of(part);
    Bounds extent;
    for (const auto& face : survey->faces) {
        extent.extend(face->bounds);
    }
    const Vec3 axis = frame.axes.col(2);
    const double beyond =
        std::max(drawn, (extent.center() - frame.origin).dot(axis) + extent.sizes().dot(axis.cwiseAbs()) / 2) + 1;
    const Shaft shaft{frame, profile};
    double length = 0;
    if (const std::optional<std::vector<Passage>> met = passages(*survey, shaft, -feature.lead_in, beyond)) {
        for (const Passage& passage : *met) {
            if (passage.enters && passage.depth >= drawn - Precision::Confusion()) {
                break;
            }
            length = passage.enters ? length : passage.depth;
        }
        const double round = std::round(length * 1e5) / 1e5;
        return length < Precision::Confusion() ? drawn : std::abs(round - length) < 1e-9 ? round : length;
    }
    const Body probe = placed(swept_straight(feature, profile, roles, -feature.lead_in, beyond), copy);
    const std::optional<Islands> islands = Islands::outside(part, shaft.reach(-feature.lead_in, beyond));
    for (const TopoDS_Shape& material :
         shared_solids((islands ? islands->mainland() : part).shape, probe.shape, cancelled)) {
        const Bounds bounds = bounds_in(material, frame);
        if (bounds.min().z() < drawn - Precision::Confusion()) {
            length = std::max(length, bounds.max().z());
        }
    }
    // The bounds carry the shape's tolerance, which would otherwise show in the reported length.
    return length > 0 ? std::round(length * 1e5) / 1e5 : drawn;
}

/// For a region whose holes touch or cross its outline or each other, which no single face can have.
Result<Body> with_holes_cut(const Profile& profile, RegionRoles roles, double length, const ToolJob& job) {
    const auto solid_of = [&](const Path& path) -> Result<Body> {
        Body body = swept_straight(job.feature, {path}, roles, -job.feature.lead_in, length);
        roles.sides = roles.sides.subspan(path.size());
        if (!is_valid_solid(body.shape)) {
            return fail("", "its shape is not a valid solid", "give it other dimensions");
        }
        return body;
    };
    Result<Body> body = solid_of(profile.outer);
    for (const Path& hole : profile.holes) {
        body = body.and_then([&](const Body& so_far) {
            return solid_of(hole).and_then(
                [&](const Body& plug) { return combine(so_far, plug, Operation::cut, job.cancelled); });
        });
    }
    return body;
}

/// `is_sound` spares the check, which takes longer than stamping the tool does.
ToolBodies extruded_tools(const Extrusion& extrusion, const FaceRoles& roles, bool is_sound, const ToolJob& job) {
    const Feature& feature = job.feature;
    std::vector<ToolBody> tools;
    for (const Profile& region : extrusion.regions) {
        const RegionRoles own{roles, roles.sides[tools.size()]};
        const double length = feature.through ? through_length(region, extrusion.length, own, job) : extrusion.length;
        Result<Body> body = swept_straight(feature, region, own, -feature.lead_in, length);
        const bool is_valid = is_sound || is_valid_solid(body->shape);
        if (!is_valid && !(body = with_holes_cut(region, own, length, job))) {
            return fail("", "its shape is not a valid solid", "give it other dimensions");
        }
        const bool can_stamp = is_valid && feature.lead_in == 0;
        tools.push_back({placed(*body, job.copy), can_stamp ? std::optional(region) : std::nullopt, length,
                         placed(feature.frame, job.copy)});
    }
    return tools;
}

} // namespace

ToolBodies make_tools(const Box& box, const ToolJob& job) {
    const Extrusion extrusion = box.extrusion();
    return extruded_tools(extrusion, face_roles(extrusion.regions), box.bounds().sizes().minCoeff() >= smallest_size,
                          job);
}

ToolBodies make_tools(const Cylinder& cylinder, const ToolJob& job) {
    if (cylinder.bore >= cylinder.diameter) {
        return fail("", "its shape is not a valid solid", "give it other dimensions");
    }
    const Extrusion extrusion = cylinder.extrusion();
    const bool is_sound = cylinder.bore == 0 && std::min(cylinder.diameter, cylinder.length) >= smallest_size;
    return extruded_tools(extrusion, face_roles(extrusion.regions), is_sound, job);
}

ToolBodies make_tools(const Extrusion& extrusion, const ToolJob& job) {
    return extruded_tools(extrusion, face_roles(job.feature, 0, extrusion.regions), false, job);
}

} // namespace trihedra
