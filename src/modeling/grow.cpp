#include "modeling/grow.hpp"

#include "modeling/blend.hpp"
#include "modeling/step.hpp"
#include "modeling/tools.hpp"

#include <Precision.hxx>
#include <Standard_Failure.hxx>

namespace trihedra {
namespace {

/// How far along its Z a through cut must run to leave the material that starts within its drawn length.
double through_length(const Body& part, const Feature& feature, const Prism& prism, const Cancelled& cancelled) {
    const double beyond = std::max(prism.length, bounds_in(part.shape, feature.frame).max().z()) + 1;
    const Body probe = extruded_tool(feature, prism.profile, -feature.lead_in, beyond);
    double length = 0;
    for (const TopoDS_Shape& material : shared_solids(part.shape, probe.shape, cancelled)) {
        const Bounds bounds = bounds_in(material, feature.frame);
        if (bounds.min().z() < prism.length - Precision::Confusion()) {
            length = std::max(length, bounds.max().z());
        }
    }
    // The bounds carry the shape's tolerance, which would otherwise show in the reported length.
    return length > 0 ? std::round(length * 1e5) / 1e5 : prism.length;
}

Result<Body> make_tool(const Body& part, const Feature& feature, BuiltFeature& built, const Cancelled& cancelled) {
    if (const auto prism = as_prism(feature.shape)) {
        if (feature.through) {
            built.through_length = through_length(part, feature, *prism, cancelled);
        }
        return extruded_tool(feature, prism->profile, -feature.lead_in,
                             feature.through ? built.through_length : prism->length);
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
    return read_step(*std::get<Import>(feature.shape).step, feature.id);
}

Bounds bounds_of_faces(const Body& body, FeatureId id) {
    Bounds bounds;
    for (FaceNames::Iterator face(body.names); face.More(); face.Next()) {
        if (face.Value().feature == id) {
            bounds.extend(bounds_in(face.Key()));
        }
    }
    return bounds;
}

Result<Body> apply(const Body& part, const Feature& feature, BuiltFeature& built, const Cancelled& cancelled) {
    const auto* blend = std::get_if<Blend>(&feature.shape);
    if (part.shape.IsNull() && (blend || feature.operation != Operation::add)) {
        return fail("", "there is no material to work on", "draw a solid first");
    }
    if (blend) {
        Result<Body> blended = blend_edge(part, feature, *blend);
        if (blended) {
            built.bounds = bounds_of_faces(*blended, feature.id);
        }
        return blended;
    }
    Result<Body> tool = make_tool(part, feature, built, cancelled);
    if (!tool) {
        return tool;
    }
    built.bounds = bounds_in(tool->shape);
    if (!is_valid_solid(tool->shape)) {
        return fail("", "its shape is not a valid solid");
    }
    return part.shape.IsNull() ? tool : combine(part, *tool, feature.operation, cancelled);
}

} // namespace

Grown grow(const Body& part, const Feature& feature, const Cancelled& cancelled) {
    BuiltFeature built{feature.id};
    Result<Body> body;
    try {
        body = apply(part, feature, built, cancelled);
    } catch (const Standard_Failure& error) {
        body = fail("", std::string("the kernel could not build it (") + error.DynamicType()->Name() + ")",
                    "undo it and draw it a little differently");
    }
    if (body) {
        return {std::move(*body), built};
    }
    built.failure = body.error();
    built.failure->subject = feature.id.text();
    return {part, built};
}

} // namespace trihedra
