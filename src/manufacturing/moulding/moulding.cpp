#include "manufacturing/moulding/walls.hpp"

#include <fmt/format.h>

namespace trihedra::manufacturing {
namespace {

/// A round face is upright along its parting line. Only one that is so over most of its area lacks draft.
constexpr double upright_share = 0.5;
/// Interpolated normals stray this far from the surface's own.
constexpr double normal_noise = 0.01;
/// The share of a face that may seem hidden, because of facets at its rim.
constexpr double hidden_noise = 0.03;

struct FaceVerdict {
    double draft = infinity; ///< degrees; the median, if that is too little
    double hidden_area = 0;
    Vec3 at = Vec3::Zero();
};

FaceVerdict judge(const FaceGraph& graph, std::size_t face, const MouldingRules& rules) {
    const Node& node = graph[face];
    const std::vector<SurfacePoint> points = survey_points(graph, face);
    if (points.empty()) {
        return {};
    }
    const double lift =
        (node.probes.front().point - spread_over(graph.mesh(face), node.probes.size()).front().point).norm();
    FaceVerdict verdict{.at = points[points.size() / 2].point};
    std::vector<double> drafts;
    for (const auto& [point, normal] : points) {
        const double facing = normal.dot(rules.pull);
        const auto frees = [&, from = Vec3(point + lift * normal)](double way) {
            return way * facing > -normal_noise && graph.rays.is_clear(from, way * rules.pull);
        };
        drafts.push_back(degrees(std::asin(std::min(1.0, std::abs(facing)))));
        if (!frees(1) && !frees(-1)) {
            verdict.hidden_area += node.area / static_cast<double>(points.size());
            verdict.at = point;
        }
    }
    std::ranges::sort(drafts);
    if (const double usual = drafts[static_cast<std::size_t>(upright_share * drafts.size())];
        usual < rules.least_draft - degrees(angle_noise)) {
        verdict.draft = usual;
    }
    verdict.hidden_area = verdict.hidden_area > hidden_noise * node.area ? verdict.hidden_area : 0;
    return verdict;
}

} // namespace

std::string_view fault_name(FaultKind kind) {
    constexpr std::array names{"missing_draft", "undercut", "uneven_wall", "unribbed_wall"};
    return names.at(static_cast<std::size_t>(kind));
}

Moulding check_moulding(const FaceGraph& graph, const MouldingRules& rules) {
    Moulding moulding{rules};
    std::vector<FaceVerdict> verdicts;
    Faces hidden;
    Faces upright;
    for (std::size_t face = 0; face < graph.nodes.size(); ++face) {
        const FaceVerdict& verdict = verdicts.emplace_back(judge(graph, face, rules));
        if (verdict.hidden_area > 0) {
            hidden.push_back(face);
        }
        if (verdict.draft < infinity && verdict.hidden_area < upright_share * graph[face].area) {
            upright.push_back(face);
        }
    }
    const auto any_link = [](std::size_t, const Link&) { return true; };
    for (const Faces& faces : graph.connected(hidden, any_link)) {
        double area = 0;
        for (const std::size_t face : faces) {
            area += verdicts[face].hidden_area;
        }
        moulding.faults.push_back(
            {FaultKind::undercut,
             faces,
             verdicts[faces.front()].at,
             {{"area", area}},
             "neither half of the mould can leave it; open it along the pull, or add a side core"});
    }
    for (const Faces& faces : graph.connected(upright, any_link)) {
        const FaceVerdict& worst =
            verdicts[std::ranges::min(faces, {}, [&](std::size_t face) { return verdicts[face].draft; })];
        moulding.faults.push_back({FaultKind::missing_draft,
                                   faces,
                                   worst.at,
                                   {{"draft_angle", worst.draft}, {"height", graph.extent(faces, rules.pull).size()}},
                                   fmt::format("taper it by {:g}° or more from the parting line", rules.least_draft)});
    }
    check_walls(graph, moulding);
    return moulding;
}

} // namespace trihedra::manufacturing
