#include "modeling/features/tool_faces.hpp"

namespace trihedra {

ToolBodies make_tools(const Import& import, const ToolJob& job) {
    const Vec3& origin = job.feature.frame.origin;
    return job.step.read(*import.step, job.feature.id).and_then([&](const Body& body) {
        Copy shifted;
        shifted.motion.SetTranslation(gp_Vec(to_point(origin).XYZ()));
        return checked_tool(origin.isZero(0) ? body : placed(body, shifted), job);
    });
}

} // namespace trihedra
