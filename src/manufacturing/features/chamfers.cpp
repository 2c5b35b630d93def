#include "manufacturing/features/chamfers.hpp"

#include "manufacturing/features/cavity.hpp"

namespace trihedra::manufacturing {
namespace {

/// The faces beside a chamfer are at most this far from parallel; beyond it, it is the end of a wedge.
constexpr double sharpest_edge = radians(135);

/// A face at the end of a cut, which that cut would have left. The wall that a chamfer runs into reaches further.
bool has_own_floor(const FaceGraph& graph, std::size_t face, const Link& first, const Link& second) {
    Cavity wedge(graph, {face});
    for (const Link* side : {&first, &second}) {
        wedge.bound(graph[side->face].origin, -graph[side->face].axis);
    }
    return std::ranges::any_of(graph[face].links, [&](const Link& link) {
        return link.join == Join::concave && (parallel(link.along, first.along) || wedge.contains(link.face));
    });
}

/// A face as wide as those beside it is a side of a regular outline, such as an octagon.
bool is_regular(const FaceGraph& graph, std::size_t face, const Link& first, const Link& second) {
    const auto width = [&](std::size_t of) { return graph.extent({of}, graph[of].axis.cross(first.along)).size(); };
    return std::abs(width(face) - width(first.face)) + std::abs(width(face) - width(second.face)) < 4 * graph.tolerance;
}

/// If the face is a chamfer with equal setbacks, the links to the two faces beside it.
std::optional<std::pair<Link, Link>> even_sides(const FaceGraph& graph, std::size_t face) {
    const auto is_side = [&](const Link& link) {
        return !link.bridged && !link.along.isZero() && graph[link.face].form == Form::plane;
    };
    for (const Link& first : graph[face].links) {
        for (const Link& second : graph[face].links) {
            if (!is_side(first) || !is_side(second) || first.join != second.join ||
                !parallel(first.along, second.along) || std::abs(first.angle - second.angle) > 2 * angle_noise) {
                continue;
            }
            const double turn = angle_between(graph[first.face].axis, graph[second.face].axis);
            if (turn < angle_noise || turn > sharpest_edge || std::abs(turn - 2 * first.angle) > 4 * angle_noise) {
                continue;
            }
            if (first.join == Join::convex
                    ? !has_own_floor(graph, face, first, second)
                    : std::abs(turn - pi / 2) < angle_noise && !is_regular(graph, face, first, second)) {
                return std::pair(first, second);
            }
        }
    }
    return std::nullopt;
}

/// A cone between a flat face and a cylinder, all on one axis.
std::optional<Match> round_chamfer(Survey& survey, const Faces& patch) {
    FaceGraph& graph = survey.graph;
    const Node& cone = graph[patch.front()];
    std::optional<Link> flat;
    std::optional<Link> round;
    for (const std::size_t face : patch) {
        for (const Link& link : graph[face].links) {
            if (link.along.isZero() && graph.turns_about(link.face, cone.origin, cone.axis)) {
                flat = graph[link.face].form == Form::plane ? link : flat;
                round = graph[link.face].form == Form::cylinder ? link : round;
            }
        }
    }
    if (!flat || !round || flat->join != round->join) {
        return std::nullopt;
    }
    bridge(graph, *flat, *round, flat->join);
    survey.take_transition(patch);
    const Node& end = graph[flat->face];
    const double height = graph.extent(patch, cone.axis).size();
    return Match{{.type = FeatureType::chamfer,
                  .section = "conical",
                  .faces = patch,
                  .dimensions = {{"radius", graph[round->face].radius},
                                 {"width", height * std::tan(cone.half_angle)},
                                 {"height", height},
                                 {"angle", degrees(cone.half_angle)}},
                  .position = cone.origin + end.axis.dot(end.origin - cone.origin) * end.axis,
                  .turned = true},
                 {end.axis}};
}

} // namespace

Match flat_chamfer(const Survey& survey, const Faces& faces, const Vec3& edge, const Vec3& first, const Vec3& second) {
    const FaceGraph& graph = survey.graph;
    const Vec3& normal = graph[faces.front()].axis;
    const double a = angle_between(normal, first);
    const double b = angle_between(normal, second);
    // The sine rule in the triangle that was cut away.
    const double scale = graph.extent(faces, normal.cross(edge)).size() / std::sin(a + b);
    const Frame frame = frame_along(edge, first);
    return {{.type = a + b < pi / 2 - 2 * angle_noise ? FeatureType::obtuse_chamfer : FeatureType::chamfer,
             .section = "triangular",
             .faces = faces,
             .dimensions = {{"length", graph.extent(faces, edge).size()},
                            {"width", scale * std::max(std::sin(a), std::sin(b))},
                            {"height", scale * std::min(std::sin(a), std::sin(b))},
                            {"angle", degrees(std::min(a, b))}},
             .position = least_corner(graph.bounds(faces, frame), frame, survey.stock)},
            {first, second, normal}};
}

void find_chamfers(Survey& survey) {
    FaceGraph& graph = survey.graph;
    Faces slanted = survey.free_faces();
    // In a chain of slanted faces, the narrow ones are the chamfers.
    std::ranges::stable_sort(slanted, {}, [&](std::size_t face) { return graph[face].area; });
    for (const std::size_t face : slanted) {
        if (!survey.is_free(face) || graph[face].form != Form::plane || is_aligned(survey.stock, graph[face].axis)) {
            continue;
        }
        const auto sides = even_sides(graph, face);
        if (!sides) {
            continue;
        }
        const auto& [first, second] = *sides;
        Faces pieces = survey.free_faces();
        std::erase_if(pieces, [&](std::size_t other) { return graph[other].surface != graph[face].surface; });
        const Vec3 crosswise = graph[face].axis.cross(first.along);
        std::erase_if(pieces, [&](std::size_t other) {
            return graph.extent({face}, crosswise).overlap(graph.extent({other}, crosswise)) <= 0;
        });
        survey.claim(flat_chamfer(survey, pieces, first.along, graph[first.face].axis, graph[second.face].axis));
        survey.take_transition(pieces);
        bridge(graph, first, second, first.join);
    }
    for (const Faces& patch :
         graph.connected(survey.free_faces(), [](std::size_t, const Link& link) { return link.join == Join::flat; })) {
        if (auto match = graph[patch.front()].form == Form::cone ? round_chamfer(survey, patch) : std::nullopt) {
            survey.claim(std::move(*match));
        }
    }
}

} // namespace trihedra::manufacturing
