#include "modeling/features/tool_faces.hpp"

#include "modeling/imported_body.hpp"

#include <fmt/format.h>

namespace trihedra {

ToolBodies make_tools(const Import& import, const ToolJob& job) {
    const Vec3& origin = job.feature.frame.origin;
    return job.step.read(*import.step, job.feature.id).and_then([&](const ImportedBody& body) -> ToolBodies {
        Copy shifted;
        shifted.motion.SetTranslation(gp_Vec(to_point(origin).XYZ()));
        ToolBodies tools = checked_tool(origin.isZero(0) ? Body(body) : placed(body, shifted), job);
        if (!tools) {
            return tools;
        }
        ToolBody& tool = tools->front();
        if (!is_within_limits(tool.body.shape)) {
            return fail("", fmt::format("it reaches beyond the limit of {} mm", largest_size),
                        "check its unit, and its distance from the origin");
        }
        tool.face_labels = body.face_labels;
        tool.warnings = body.warnings;
        return tools;
    });
}

} // namespace trihedra
