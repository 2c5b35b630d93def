#include "manufacturing/features/subgraphs.hpp"

namespace trihedra::manufacturing {
namespace {

/// Faces that no rule fits. With one floor, and walls all round that lean away from it, they are still a pocket.
Match free_form(const Survey& survey, const Faces& faces) {
    const FaceGraph& graph = survey.graph;
    Match match{{FeatureType::virtual_pocket, "general", faces}};
    Faces by_area = faces;
    std::ranges::stable_sort(by_area, std::greater(), [&](std::size_t face) { return graph[face].area; });
    Frame frame = survey.stock.frame();
    for (const std::size_t face : by_area) {
        const Node& floor = graph[face];
        if (floor.form != Form::plane) {
            continue;
        }
        add_direction(match.directions, floor.axis);
        const bool walled =
            std::ranges::none_of(floor.links, [](const Link& link) { return link.join == Join::convex; });
        if (walled && match.feature.type != FeatureType::pocket && std::ranges::all_of(faces, [&](std::size_t other) {
                return other == face || std::ranges::all_of(graph[other].probes, [&](const SurfacePoint& probe) {
                           const double lean = probe.normal.dot(floor.axis);
                           return lean > -angle_noise && lean < std::sin(pi / 4);
                       });
            })) {
            match.feature.type = FeatureType::pocket;
            match.feature.section = "tapered";
            frame = frame_along(floor.axis, survey.stock.axes[0]);
        }
    }
    const Bounds box = graph.bounds(faces, frame);
    Vec3 size = box.sizes();
    std::sort(size.begin(), size.begin() + (match.feature.type == FeatureType::pocket ? 2 : 3), std::greater());
    match.feature.dimensions = {{"length", size.x()}, {"width", size.y()}, {"height", size.z()}};
    match.feature.position = least_corner(box, frame, survey.stock);
    return match;
}

/// A cutter rounds every upright corner. If all corners are round, they count as part of the outline, not as fillets.
void take_corners(Match& match, const FaceGraph& graph, const Section& section, std::vector<Rounding>& roundings) {
    const Faces walls = section.walls();
    const bool has_sharp_corner = std::ranges::any_of(walls, [&](std::size_t wall) {
        return std::ranges::any_of(graph[wall].links, [&](const Link& link) {
            return link.join == Join::concave && !link.bridged && holds(walls, link.face);
        });
    });
    if (has_sharp_corner || section.sides() < 3 || (!section.ring && !section.blind())) {
        return;
    }
    double radius = infinity;
    std::erase_if(roundings, [&](const Rounding& rounding) {
        const Node& node = graph[rounding.faces.front()];
        if (node.form != Form::cylinder || rounding.sides.size() != 2 || !parallel(node.axis, section.axis) ||
            !holds(walls, rounding.sides[0]) || !holds(walls, rounding.sides[1])) {
            return false;
        }
        radius = node.hollow ? std::min(radius, node.radius) : radius;
        add_faces(match.feature.faces, rounding.faces);
        return true;
    });
    if (radius < infinity) {
        match.feature.dimensions.push_back({"corner_radius", radius});
        if (match.feature.type == FeatureType::blind_slot && match.feature.section == "rectangular") {
            match.feature.section = "round_corners";
        }
    }
}

} // namespace

void find_depressions(Survey& survey, std::vector<Rounding>& roundings) {
    for (const Candidate& candidate : find_subgraphs(survey)) {
        if (!candidate.kind) {
            survey.claim(free_form(survey, candidate.subgraph.faces));
            continue;
        }
        Match match = measure_outline(survey, candidate.subgraph, *candidate.section, *candidate.kind);
        take_corners(match, survey.graph, *candidate.section, roundings);
        survey.claim(std::move(match));
    }
}

} // namespace trihedra::manufacturing
