#include "modeling/grow.hpp"

#include "modeling/blend.hpp"
#include "modeling/copies.hpp"
#include "modeling/follow.hpp"
#include "modeling/islands.hpp"
#include "modeling/stamp.hpp"
#include "modeling/step.hpp"
#include "modeling/tools.hpp"
#include "part/dimensions.hpp"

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
    const std::shared_ptr<const Survey> survey = survey_of(part);
    Bounds extent;
    for (const auto& face : survey->faces) {
        extent.extend(face->bounds);
    }
    const Vec3 axis = frame.axes.col(2);
    const double beyond =
        std::max(prism.length, (extent.center() - frame.origin).dot(axis) + extent.sizes().dot(axis.cwiseAbs()) / 2) +
        1;
    const Shaft shaft{frame, prism.profile};
    double length = 0;
    if (const std::optional<std::vector<Passage>> met = passages(*survey, shaft, -feature.lead_in, beyond)) {
        for (const Passage& passage : *met) {
            if (passage.enters && passage.depth >= prism.length - Precision::Confusion()) {
                break;
            }
            length = passage.enters ? length : passage.depth;
        }
        const double round = std::round(length * 1e5) / 1e5;
        return length < Precision::Confusion() ? prism.length : std::abs(round - length) < 1e-9 ? round : length;
    }
    const Body probe = placed(extruded_tool(feature, prism.profile, -feature.lead_in, beyond), copy);
    const std::optional<Islands> islands = Islands::outside(part, shaft.reach(-feature.lead_in, beyond));
    for (const TopoDS_Shape& material :
         shared_solids((islands ? islands->mainland() : part).shape, probe.shape, cancelled)) {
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

Body surveyed(Body body) {
    body.survey = survey_of(body);
    return body;
}

Result<> apply_blend(Grown& grown, const Body& part, const Feature& feature, const Blend& blend) {
    return blend_edge(part, feature, blend).map([&](const Body& blended) {
        grown.body = grown.own = surveyed(blended);
        for (FaceNames::Iterator face(blended.names); face.More(); face.Next()) {
            if (face.Value().feature == feature.id) {
                grown.feature.bounds.extend(bounds_in(face.Key()));
            }
        }
    });
}

/// A box or a plain cylinder is valid whatever its sizes, and checking it would take longer than stamping it.
bool is_valid_tool(const Feature& feature, const Body& tool) {
    const auto* cylinder = std::get_if<Cylinder>(&feature.shape);
    const bool is_plain = std::holds_alternative<Box>(feature.shape) || (cylinder && cylinder->bore == 0);
    const auto is_a_size = [](const Parameter& parameter) { return parameter.value >= smallest_size; };
    return (is_plain && std::ranges::all_of(parameters(feature.shape), is_a_size)) || is_valid_solid(tool.shape);
}

Result<Body> with_tool(const Body& part, const Feature& feature, const Body& tool, const Copy& copy, double through,
                       const Cancelled& cancelled) {
    if (!is_valid_tool(feature, tool)) {
        return fail("", "its shape is not a valid solid", "give it other dimensions");
    }
    if (part.shape.IsNull()) {
        return tool;
    }
    if (const std::optional<Prism> prism = as_prism(feature.shape); prism && feature.lead_in == 0) {
        if (std::optional<Body> stamped = stamp(part, tool, {placed(feature.frame, copy), prism->profile},
                                                feature.through ? through : prism->length, feature.operation)) {
            return std::move(*stamped);
        }
    }
    Result<Body> combined = combine(part, tool, feature.operation, cancelled);
    const auto solids = [](const Body& body) { return parts_of(body.shape, TopAbs_SOLID).size(); };
    if (combined && feature.anchor && feature.operation == Operation::add && solids(*combined) > solids(part)) {
        return fail("", "it no longer touches its face", "move it back onto the face");
    }
    return combined;
}

Result<> apply(Grown& grown, const Body& before, const Feature& feature, const Cancelled& cancelled) {
    const auto* blend = std::get_if<Blend>(&feature.shape);
    if (before.shape.IsNull() && (blend || feature.operation != Operation::add)) {
        return fail("", "there is no material to work on", "draw a solid first");
    }
    if (blend) {
        return apply_blend(grown, before, feature, *blend);
    }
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
        Result<Body> next =
            with_tool(copy.prefix.empty() ? before : grown.body, feature, *tool, copy, through, cancelled);
        if (!next) {
            return fail("", (copy.prefix.empty() ? "" : "for one of its copies, ") + next.error().cause,
                        next.error().remedy);
        }
        grown.body = surveyed(std::move(*next));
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
    if (feature.suppressed) {
        return {part, {}, {feature.id}};
    }
    Grown grown{.feature = {feature.id}};
    Result<> done;
    try {
        done = follow(feature, parent, grown.feature).and_then([&](const Feature& followed) {
            grown.feature.origin = followed.frame.origin;
            return apply(grown, part, followed, cancelled);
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
