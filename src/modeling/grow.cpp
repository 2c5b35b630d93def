#include "modeling/grow.hpp"

#include "modeling/blend.hpp"
#include "modeling/copies.hpp"
#include "modeling/follow.hpp"
#include "modeling/step.hpp"
#include "modeling/tools.hpp"

#include <BRep_Builder.hxx>
#include <Precision.hxx>
#include <Standard_Failure.hxx>
#include <TopoDS_Compound.hxx>

namespace trihedra {
namespace {

/// How far along its Z a through cut must run to leave the material that starts within its drawn length.
double through_length(const Body& part, const Feature& feature, const Prism& prism, const Copy& copy,
                      const Cancelled& cancelled) {
    const Frame frame = placed(feature.frame, copy);
    const double beyond = std::max(prism.length, bounds_in(part.shape, frame).max().z()) + 1;
    const Body probe = placed(extruded_tool(feature, prism.profile, -feature.lead_in, beyond), copy);
    double length = 0;
    for (const TopoDS_Shape& material : shared_solids(part.shape, probe.shape, cancelled)) {
        const Bounds bounds = bounds_in(material, frame);
        if (bounds.min().z() < prism.length - Precision::Confusion()) {
            length = std::max(length, bounds.max().z());
        }
    }
    // The bounds carry the shape's tolerance, which would otherwise show in the reported length.
    return length > 0 ? std::round(length * 1e5) / 1e5 : prism.length;
}

/// `through` is the length of a through cut.
Result<Body> make_tool(const Feature& feature, double through) {
    if (const auto prism = as_prism(feature.shape)) {
        return extruded_tool(feature, prism->profile, -feature.lead_in, feature.through ? through : prism->length);
    }
    if (const auto revolution = as_revolution(feature.shape)) {
        return revolved_tool(feature, *revolution);
    }
    if (const auto* sweep = std::get_if<Sweep>(&feature.shape)) {
        return swept_tool(feature, *sweep);
    }
    if (const auto* ruled = std::get_if<Ruled>(&feature.shape)) {
        return ruled_tool(feature, *ruled);
    }
    return read_step(*std::get<Import>(feature.shape).step, feature.id).map([&](const Body& body) {
        if (feature.frame.origin.isZero(0)) {
            return body;
        }
        Copy moved;
        moved.motion.SetTranslation(gp_Vec(to_point(feature.frame.origin).XYZ()));
        return placed(body, moved);
    });
}

Result<> apply_blend(Grown& grown, const Feature& feature, const Blend& blend) {
    return blend_edge(grown.body, feature, blend).map([&](const Body& blended) {
        grown.body = grown.own = blended;
        for (FaceNames::Iterator face(blended.names); face.More(); face.Next()) {
            if (face.Value().feature == feature.id) {
                grown.feature.bounds.extend(bounds_in(face.Key()));
            }
        }
    });
}

Result<> apply_tool(Grown& grown, const Feature& feature, const Body& tool, const Cancelled& cancelled) {
    if (!is_valid_solid(tool.shape)) {
        return fail("", "its shape is not a valid solid", "give it other dimensions");
    }
    if (grown.body.shape.IsNull()) {
        grown.body = tool;
        return {};
    }
    return combine(grown.body, tool, feature.operation, cancelled).and_then([&](const Body& combined) -> Result<> {
        const auto solids = [](const Body& body) { return parts_of(body.shape, TopAbs_SOLID).size(); };
        if (feature.anchor && feature.operation == Operation::add && solids(combined) > solids(grown.body)) {
            return fail("", "it no longer touches its face", "move it back onto the face");
        }
        grown.body = combined;
        return {};
    });
}

Result<> apply(Grown& grown, const Feature& feature, const Cancelled& cancelled) {
    const auto* blend = std::get_if<Blend>(&feature.shape);
    if (grown.body.shape.IsNull() && (blend || feature.operation != Operation::add)) {
        return fail("", "there is no material to work on", "draw a solid first");
    }
    if (blend) {
        return apply_blend(grown, feature, *blend);
    }
    const Body before = grown.body;
    const BRep_Builder builder;
    TopoDS_Compound tools;
    builder.MakeCompound(tools);
    grown.own.shape = tools;
    for (const Copy& copy : copies_of(feature)) {
        const double through =
            feature.through ? through_length(before, feature, *as_prism(feature.shape), copy, cancelled) : 0;
        const Result<Body> tool = make_tool(feature, through).map([&](const Body& body) { return placed(body, copy); });
        if (!tool) {
            return fail(tool.error());
        }
        grown.feature.through_length = copy.prefix.empty() ? through : grown.feature.through_length;
        grown.feature.bounds.extend(bounds_in(tool->shape));
        if (Result<> applied = apply_tool(grown, feature, *tool, cancelled); !applied) {
            applied.error().cause.insert(0, copy.prefix.empty() ? "" : "for one of its copies, ");
            return applied;
        }
        builder.Add(tools, tool->shape);
        grown.own.step_entities = tool->step_entities;
        for (FaceNames::Iterator face(tool->names); face.More(); face.Next()) {
            grown.own.names.Bind(face.Key(), face.Value());
        }
    }
    return {};
}

} // namespace

Grown grow(const Body& part, const Feature& feature, const Grown* parent, const Cancelled& cancelled) {
    Grown grown{part, {}, {feature.id}};
    if (feature.suppressed) {
        return grown;
    }
    Result<> done;
    try {
        done = follow(feature, parent, grown.feature).and_then([&](const Feature& followed) {
            grown.feature.origin = followed.frame.origin;
            return apply(grown, followed, cancelled);
        });
    } catch (const Standard_Failure& error) {
        done = fail("", std::string("the kernel could not build it (") + error.DynamicType()->Name() + ")",
                    "change its dimensions a little");
    }
    if (done) {
        return grown;
    }
    grown.feature.failure = Failure{feature.id.text(), done.error().cause, done.error().remedy};
    return {part, {}, grown.feature};
}

} // namespace trihedra
