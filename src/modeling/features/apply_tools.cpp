#include "modeling/boolean.hpp"
#include "modeling/features/builders.hpp"
#include "modeling/incremental/stamp.hpp"
#include "part/intent.hpp"

namespace trihedra {
namespace {

Result<Body> with_tool(const Body& part, const ToolBody& tool, Operation operation, const Cancelled& cancelled) {
    if (part.shape.IsNull()) {
        return tool.body;
    }
    if (std::optional<Body> stamped =
            tool.profile ? stamp(part, tool.body, {tool.frame, *tool.profile}, tool.length, operation) : std::nullopt) {
        return std::move(*stamped);
    }
    return combine(part, tool.body, operation, cancelled);
}

} // namespace

Result<Body> with_tools(const Body& part, std::vector<ToolBody> tools, const Feature& feature,
                        const Cancelled& cancelled) {
    // What the part shares with several tools is what it shares with their union.
    while (feature.operation == Operation::intersect && tools.size() > 1) {
        Result<Body> both = combine(tools.front().body, tools.back().body, Operation::add, cancelled);
        if (!both) {
            return both;
        }
        tools.pop_back();
        tools.front() = {std::move(*both)};
    }
    std::optional<Body> body;
    for (const ToolBody& tool : tools) {
        Result<Body> next = with_tool(body ? *body : part, tool, feature.operation, cancelled);
        if (!next) {
            return next;
        }
        next->survey = survey_of(*next);
        body = std::move(*next);
    }
    const auto solids = [](const Body& of) { return parts_of(of.shape, TopAbs_SOLID).size(); };
    const bool must_touch = feature.anchor && !(feature.intent && feature.intent->loosely_attached);
    if (must_touch && feature.operation == Operation::add && !part.shape.IsNull() && solids(*body) > solids(part)) {
        return fail("", "it no longer touches its face", "move it back onto the face");
    }
    return std::move(*body);
}

} // namespace trihedra
