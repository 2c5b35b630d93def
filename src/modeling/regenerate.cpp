#include "modeling/regenerate.hpp"

#include "modeling/boolean.hpp"
#include "modeling/features/attachment.hpp"
#include "modeling/features/builders.hpp"
#include "modeling/features/references.hpp"
#include "modeling/incremental/stamp.hpp"
#include "part/intent.hpp"

#include <BRep_Builder.hxx>
#include <Standard_Failure.hxx>
#include <TopoDS_Compound.hxx>
#include <fmt/format.h>

namespace trihedra {
namespace {

Body surveyed(Body body) {
    body.survey = survey_of(body);
    return body;
}

std::size_t cavities_of(const Body& body) {
    return parts_of(body.shape, TopAbs_SHELL).size() - parts_of(body.shape, TopAbs_SOLID).size();
}

/// Builds a feature of any kind on the part before it.
struct FeatureBuilder {
    const Feature& feature;
    const Body& before;
    const EarlierFeatures& earlier;
    const StepTranslator& step;
    const Cancelled& cancelled;
    Regenerated& result;

    Result<> operator()(const BodyKind auto& kind) const {
        return take_changed(change_body(kind, {feature, before, earlier, step, cancelled, result.applications}));
    }

    Result<> operator()(const ToolKind auto& kind) const {
        return apply_copies([&](const ToolJob& job) { return make_tools(kind, job); });
    }

    Result<> take_changed(const Result<Body>& changed) const {
        return changed.map([&](const Body& body) {
            result.body = result.own = surveyed(body);
            for (FaceNames::Iterator face(body.names); face.More(); face.Next()) {
                if (face.Value().feature == feature.id) {
                    result.feature.bounds.extend(bounds_in(face.Key()));
                }
            }
        });
    }

    Result<> apply_copies(const std::function<ToolBodies(const ToolJob&)>& make) const {
        TopoDS_Compound own;
        BRep_Builder().MakeCompound(own);
        result.own.shape = own;
        bool original_is_buried = false;
        int buried_copies = 0;
        const auto placed_feature = std::make_shared<const Feature>(feature);
        for (const Copy& copy : copies_of(feature)) {
            result.applications.push_back({placed_feature, copy});
            const bool is_original = copy.prefix.empty();
            const ToolBodies tools = make({feature, copy, before, step, cancelled});
            if (!tools) {
                return fail(tools.error());
            }
            for (const ToolBody& tool : *tools) {
                if (!is_original && !is_within_limits(tool.body.shape)) {
                    return fail("", fmt::format("one of its copies reaches beyond the limit of {} mm", largest_size),
                                "make fewer copies, or bring them closer");
                }
                keep_as_own(tool, is_original);
            }
            Result<Body> next = with_tools(is_original ? before : result.body, *tools, feature, cancelled);
            if (!next) {
                return fail("", (is_original ? "" : "for one of its copies, ") + next.error().cause,
                            next.error().remedy);
            }
            const bool is_buried = feature.operation == Operation::cut &&
                                   cavities_of(*next) > cavities_of(is_original ? before : result.body);
            original_is_buried = is_original ? is_buried : original_is_buried;
            buried_copies += is_buried && !original_is_buried ? 1 : 0;
            result.body = std::move(*next);
        }
        if (buried_copies > 0) {
            result.feature.warnings.push_back(fmt::format(
                "{}: {} of its copies became a closed cavity inside the part.", feature.id.text(), buried_copies));
        }
        return {};
    }

    void keep_as_own(const ToolBody& tool, bool is_original) const {
        if (is_original && feature.through) {
            result.feature.through_length = std::max(result.feature.through_length, tool.length);
        }
        if (is_original) {
            result.face_labels = tool.face_labels;
            for (const std::string& warning : tool.warnings) {
                result.feature.warnings.push_back(fmt::format("{}: {}.", feature.id.text(), warning));
            }
        }
        result.feature.bounds.extend(bounds_in(tool.body.shape));
        BRep_Builder().Add(result.own.shape, tool.body.shape);
        result.own.step_entities = tool.body.step_entities;
        for (FaceNames::Iterator face(tool.body.names); face.More(); face.Next()) {
            result.own.names.Bind(face.Key(), face.Value());
        }
    }
};

} // namespace

Regenerated regenerate(const Body& part, const Feature& feature, const EarlierFeatures& earlier,
                       const StepTranslator& step, const Cancelled& cancelled) {
    if (feature.suppressed) {
        return {part, {}, {feature.id}};
    }
    Regenerated regenerated{.feature = {feature.id}};
    Result<> done;
    try {
        const auto with_references = [&](Feature attached) {
            return resolve_references(feature, std::move(attached), part, earlier, regenerated.feature);
        };
        done =
            resolve_attachment(feature, earlier, regenerated.feature)
                .and_then(with_references)
                .and_then([&](const Feature& attached) -> Result<> {
                    regenerated.feature.origin = attached.frame.origin;
                    if (part.shape.IsNull() && (changes_body(feature.shape) || feature.operation != Operation::add)) {
                        return fail("", "there is no material to work on", "draw a solid first");
                    }
                    return std::visit(FeatureBuilder{attached, part, earlier, step, cancelled, regenerated},
                                      attached.shape);
                });
    } catch (const Standard_Failure& error) {
        done = fail("", std::string("the kernel could not build it (") + error.DynamicType()->Name() + ")",
                    "change its dimensions a little");
    }
    if (done) {
        return regenerated;
    }
    regenerated.feature.failure = Failure{feature.id.text(), done.error().cause, done.error().remedy};
    return {part, {}, regenerated.feature};
}

} // namespace trihedra
