#include "modeling/features/builders.hpp"

namespace trihedra {

ToolBodies make_tools(const Hole& hole, const ToolJob& job) {
    if (hole.head != Hole::Head::none && hole.head_diameter <= hole.diameter) {
        return fail("", "its head is no wider than the hole", "make the head wider, or the hole narrower");
    }
    ToolBodies tools = make_tools(hole.shafts(), job);
    for (std::size_t i = 0; tools && hole.head != Hole::Head::none && i < hole.centres.size(); ++i) {
        const Vec3 mouth = job.feature.frame.to_model({hole.centres[i].x(), hole.centres[i].y(), 0});
        const Feature head{
            .id = job.feature.id, .frame = {mouth, job.feature.frame.axes}, .lead_in = job.feature.lead_in};
        const Copy named{job.copy.motion, job.copy.prefix + "head" + std::to_string(i) + "."};
        const ToolJob head_job{head, named, job.part, job.step, job.cancelled};
        ToolBodies one = hole.head == Hole::Head::counterbore
                             ? make_tools(Cylinder{hole.head_diameter, hole.head_depth}, head_job)
                             : make_tools(hole.head_shape(), head_job);
        if (!one) {
            return one;
        }
        if (hole.head_shape().bounds().max().z() >= (*tools)[i].length) {
            return fail("", "its head is as deep as the hole", "choose a smaller size, or make the head shallower");
        }
        tools->push_back(std::move(one->front()));
    }
    return tools;
}

} // namespace trihedra
