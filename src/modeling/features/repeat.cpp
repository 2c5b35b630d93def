#include "base/overloaded.hpp"
#include "modeling/features/builders.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <TopoDS.hxx>
#include <gp_Ax2.hxx>

namespace trihedra {
namespace {

/// In all, for a repeat of repeats.
constexpr std::size_t most_applications = 4 * most_copies;

/// The axis of a round face, or the normal of a flat one, as the feature that made it has it.
Result<gp_Ax1> guide_of(const Repeat& repeat, const BodyJob& job) {
    const Regenerated* owner = job.earlier(repeat.about ? repeat.about->feature : repeat.middle_of);
    if (repeat.way == Repeat::Way::line) {
        return gp_Ax1({}, to_direction(repeat.direction));
    }
    if (!repeat.about && owner && !owner->own.shape.IsNull()) {
        const Bounds bounds = bounds_in(owner->own.shape);
        // The bounds carry the shape's tolerance, alike on both sides.
        return gp_Ax1(to_point(bounds.center()), to_direction(repeat.direction));
    }
    const std::vector<TopoDS_Shape> faces =
        repeat.about && owner ? faces_named(owner->own, *repeat.about) : std::vector<TopoDS_Shape>();
    if (faces.empty()) {
        return fail("",
                    "it follows " + (repeat.about ? repeat.about->text() : repeat.middle_of.text()) + ", which is gone",
                    "bring that back, or delete this feature");
    }
    const BRepAdaptor_Surface surface(TopoDS::Face(faces.front()), false);
    if (repeat.way == Repeat::Way::mirror && surface.GetType() == GeomAbs_Plane) {
        return surface.Plane().Axis();
    }
    switch (repeat.way == Repeat::Way::circle ? surface.GetType() : GeomAbs_OtherSurface) {
    case GeomAbs_Cylinder:
        return surface.Cylinder().Axis();
    case GeomAbs_Cone:
        return surface.Cone().Axis();
    case GeomAbs_Torus:
        return surface.Torus().Axis();
    case GeomAbs_SurfaceOfRevolution:
        return surface.AxeOfRevolution();
    default:
        return fail("", repeat.about->text() + (repeat.way == Repeat::Way::circle ? " has no axis" : " is not flat"),
                    "delete it, and repeat about another face");
    }
}

std::vector<Copy> motions_of(const Repeat& repeat, const gp_Ax1& guide) {
    Feature pattern;
    if (repeat.way == Repeat::Way::mirror) {
        pattern.mirror = {to_vec(guide.Location()), to_vec(guide.Direction())};
    } else {
        const bool circular = repeat.way == Repeat::Way::circle;
        pattern.pattern = {circular, to_vec(guide.Location()),
                           circular ? positive(to_vec(guide.Direction())) : repeat.direction, repeat.count,
                           repeat.extent};
    }
    std::vector<Copy> copies = copies_of(pattern);
    copies.erase(copies.begin());
    return copies;
}

Result<Body> applied_again(const Application& again, const Body& part, const BodyJob& job) {
    const Feature& source = *again.feature;
    const auto by_tools = [&](const ToolKind auto& kind) {
        return make_tools(kind, {source, again.copy, part, job.step, job.cancelled})
            .and_then([&](std::vector<ToolBody> tools) {
                for (ToolBody& tool : tools) {
                    for (FaceNames::Iterator face(tool.body.names); face.More(); face.Next()) {
                        face.ChangeValue() = {job.feature.id, face.Value().text()};
                    }
                }
                return with_tools(part, std::move(tools), source, job.cancelled);
            });
    };
    const auto by_edges = [&](const BodyKind auto& kind) -> Result<Body> {
        std::vector<Vec3> points = again.on_edges;
        for (Vec3& point : points) {
            point = to_vec(to_point(point).Transformed(again.copy.motion));
        }
        if constexpr (requires { change_body_at(kind, points, job.feature.id, part, job.cancelled); }) {
            return change_body_at(kind, points, job.feature.id, part, job.cancelled);
        } else {
            return fail("", "it cannot be repeated");
        }
    };
    return std::visit(Overloaded{by_tools, by_edges}, source.shape);
}

} // namespace

Result<Body> change_body(const Repeat& repeat, const BodyJob& job) {
    std::vector<Application> originals;
    for (const FeatureId id : repeat.of) {
        const Regenerated* source = job.earlier(id);
        if (!source || source->own.shape.IsNull()) {
            return fail("", "it repeats " + id.text() + (source ? ", which is not built" : ", which is gone"),
                        "bring that back, or delete this feature");
        }
        if (source->applications.empty()) {
            return fail("", id.text() + " changes the whole part, and cannot be repeated",
                        "repeat the others before it");
        }
        originals.insert(originals.end(), source->applications.begin(), source->applications.end());
    }
    const Result<gp_Ax1> guide = guide_of(repeat, job);
    if (!guide) {
        return fail(guide.error());
    }
    const std::vector<Copy> motions = motions_of(repeat, *guide);
    if (originals.size() * motions.size() > most_applications) {
        return fail("", "it would make more than " + std::to_string(most_applications) + " copies", "make fewer");
    }
    Body body = job.part;
    for (const Copy& motion : motions) {
        for (const Application& original : originals) {
            const Application& again = job.applications.emplace_back(
                Application{original.feature,
                            {motion.motion * original.copy.motion, motion.prefix + original.copy.prefix},
                            original.on_edges});
            Result<Body> next = job.cancelled ? fail("", "cancelled") : applied_again(again, body, job);
            if (!next || !is_within_limits(next->shape)) {
                return fail("",
                            "for a copy of " + original.feature->id.text() + ", " +
                                (next ? "it reaches beyond the limit of size" : next.error().cause),
                            "change its count or its spacing, or repeat about something else");
            }
            body = std::move(*next);
        }
    }
    return body;
}

} // namespace trihedra
