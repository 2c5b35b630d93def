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

/// A range of depths along the Z of a feature's frame.
struct Depths {
    double from = 0, to = 0;
};

/// mm. How far before its start a through cut looks for material that would close its mouth.
constexpr double mouth_depth = 4 * clearance;

/// Finds the material in the way of one copy of a through cut.
class ThroughProbe {
public:
    ThroughProbe(const Profile& profile, const RegionRoles& roles, const ToolJob& job, const Copy& copy, double drawn)
        : roles_(roles), job_(job), copy_(copy), shaft_{placed(job.feature.frame, copy), profile},
          survey_(survey_of(job.part)), start_(-job.feature.lead_in), drawn_(drawn) {
        Bounds extent;
        for (const auto& face : survey_->faces) {
            extent.extend(face->bounds);
        }
        const Vec3 axis = shaft_.frame.axes.col(2);
        const double middle = (extent.center() - shaft_.frame.origin).dot(axis);
        const double half = extent.sizes().dot(axis.cwiseAbs()) / 2;
        all_ = {std::min(start_, middle - half) - 1, std::max(drawn, middle + half) + 1};
        ahead_ = material_from(start_ - mouth_depth);
    }

    bool is_mouth_covered() const {
        return std::ranges::any_of(ahead_, [&](const Depths& material) { return covers_mouth(material); });
    }

    /// Where the material begins that covers the mouth.
    double near_side() const {
        double depth = start_;
        for (const Depths& material : material_from(all_.from)) {
            depth = covers_mouth(material) ? std::min(depth, material.from) : depth;
        }
        return depth;
    }

    /// Where the material ends that starts within the drawn length.
    double far_side() const {
        double depth = 0;
        for (const Depths& material : ahead_) {
            depth = material.from < drawn_ - Precision::Confusion() ? std::max(depth, material.to) : depth;
        }
        return depth < Precision::Confusion() ? drawn_ : depth;
    }

private:
    bool covers_mouth(const Depths& material) const {
        return material.from < start_ - mouth_depth / 2 && material.to > start_ + Precision::Confusion();
    }

    std::vector<Depths> material_from(double from) const {
        const auto tidy = [](double depth) { return std::round(depth * 1e5) / 1e5; };
        std::vector<Depths> found;
        if (const std::optional<std::vector<Passage>> met = passages(*survey_, shaft_, from, all_.to)) {
            std::vector<double> entries; // several where bodies overlap
            for (const Passage& passage : *met) {
                const double depth =
                    std::abs(tidy(passage.depth) - passage.depth) < 1e-9 ? tidy(passage.depth) : passage.depth;
                if (passage.enters) {
                    entries.push_back(depth);
                } else {
                    found.push_back({entries.empty() ? from : entries.back(), depth});
                    entries.resize(std::max<std::size_t>(entries.size(), 1) - 1);
                }
            }
            return found;
        }
        const Body probe = placed(swept_straight(job_.feature, shaft_.profile, roles_, from, all_.to), copy_);
        const std::optional<Islands> islands = Islands::outside(job_.part, shaft_.reach(from, all_.to));
        for (const TopoDS_Shape& material :
             shared_solids((islands ? islands->mainland() : job_.part).shape, probe.shape, job_.cancelled)) {
            // The bounds carry the shape's tolerance, which would otherwise show in the reported length.
            const Bounds bounds = bounds_in(material, shaft_.frame);
            found.push_back({tidy(bounds.min().z()), tidy(bounds.max().z())});
        }
        return found;
    }

    const RegionRoles& roles_;
    const ToolJob& job_;
    Copy copy_;
    Shaft shaft_;
    std::shared_ptr<const Survey> survey_;
    double start_, drawn_;
    Depths all_;
    std::vector<Depths> ahead_;
};

/// A copy that starts inside thicker material also runs back to its surface, so that it is as open as the original.
Depths through_depths(const Profile& profile, double drawn, const RegionRoles& roles, const ToolJob& job) {
    const ThroughProbe probe(profile, roles, job, job.copy, drawn);
    const bool runs_back = !job.copy.prefix.empty() && probe.is_mouth_covered() &&
                           !ThroughProbe(profile, roles, job, {}, drawn).is_mouth_covered();
    return {runs_back ? probe.near_side() : -job.feature.lead_in, probe.far_side()};
}

/// For a region whose holes touch or cross its outline or each other, which no single face can have.
Result<Body> with_holes_cut(const Profile& profile, RegionRoles roles, const Depths& depths, const ToolJob& job) {
    const auto solid_of = [&](const Path& path) -> Result<Body> {
        Body body = swept_straight(job.feature, {path}, roles, depths.from, depths.to);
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
        const Depths depths = feature.through ? through_depths(region, extrusion.length, own, job)
                                              : Depths{-feature.lead_in, extrusion.length};
        Result<Body> body = swept_straight(feature, region, own, depths.from, depths.to);
        const bool is_valid = is_sound || is_valid_solid(body->shape);
        if (!is_valid) {
            body = with_holes_cut(region, own, depths, job);
        }
        if (!body) {
            return fail("", "its shape is not a valid solid", "give it other dimensions");
        }
        const bool can_stamp = is_valid && depths.from == 0;
        tools.push_back({placed(*body, job.copy), can_stamp ? std::optional(region) : std::nullopt, depths.to,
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
