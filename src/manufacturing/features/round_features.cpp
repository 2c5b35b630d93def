#include "manufacturing/features/holes.hpp"

namespace trihedra::manufacturing {
namespace {

/// A face that covers this much of a turn went all the way round, but for the noise in its points.
constexpr double whole_turn = radians(355);

/// The pieces of each round surface that one tool could have left: there is only air between them along the axis.
std::vector<Faces> barrels(const Survey& survey) {
    const FaceGraph& graph = survey.graph;
    const auto in_one_cut = [&](std::size_t a, std::size_t b) {
        const Node& node = graph[a];
        if (node.surface != graph[b].surface ||
            graph.extent({a}, node.axis).overlap(graph.extent({b}, node.axis)) >= 0) {
            return node.surface == graph[b].surface;
        }
        const double gap = node.axis.dot(graph[b].centre - node.probes.front().point);
        return !graph.rays.cast(node.probes.front().point, node.axis * std::copysign(1, gap),
                                -graph.extent({a}, node.axis).overlap(graph.extent({b}, node.axis)) +
                                    graph.extent({a}, node.axis).size());
    };
    std::vector<Faces> found;
    for (const std::size_t face : survey.free_faces()) {
        if ((graph[face].form != Form::cylinder && graph[face].form != Form::cone) || graph[face].probes.empty()) {
            continue;
        }
        Faces joined{face};
        std::erase_if(found, [&](const Faces& barrel) {
            const bool joins = std::ranges::any_of(
                barrel, [&](std::size_t other) { return in_one_cut(face, other) || in_one_cut(other, face); });
            add_faces(joined, joins ? barrel : Faces());
            return joins;
        });
        found.push_back(std::move(joined));
    }
    // One that runs into a wall beside it is part of that wall's outline.
    std::erase_if(found, [&](const Faces& barrel) {
        return std::ranges::any_of(barrel, [&](std::size_t face) {
            return std::ranges::any_of(graph[face].links, [&](const Link& link) {
                return (link.join == Join::concave || link.join == Join::smooth) && !link.along.isZero();
            });
        });
    });
    return found;
}

/// The flat faces that meet it in inside corners, and look the given way.
Faces floors_of(const FaceGraph& graph, const Faces& barrel, const Vec3& direction) {
    Faces floors;
    for (const std::size_t face : barrel) {
        for (const Link& link : graph[face].links) {
            if (link.join == Join::concave && graph.looks(link.face, direction)) {
                add_faces(floors, {link.face});
            }
        }
    }
    return floors;
}

/// A groove in a face, between two cylinders.
std::optional<Match> face_groove(const Survey& survey, const Faces& outer, const Faces& inner) {
    const FaceGraph& graph = survey.graph;
    const Node& out = graph[outer.front()];
    const Node& in = graph[inner.front()];
    if (in.form != Form::cylinder || in.hollow || in.radius >= out.radius ||
        !graph.turns_about(inner.front(), out.origin, out.axis) ||
        graph.extent(outer, out.axis).overlap(graph.extent(inner, out.axis)) < graph.tolerance) {
        return std::nullopt;
    }
    Faces faces = outer;
    add_faces(faces, inner);
    const bool upright = !floors_of(graph, faces, out.axis).empty();
    const Vec3 axis = upright ? out.axis : Vec3(-out.axis);
    const Range depth = graph.extent(faces, axis);
    const Faces floors = floors_of(graph, faces, axis);
    add_faces(faces, floors);
    add_faces(faces, floor_pieces(survey, floors, out.origin, {in.radius, out.radius}));
    const double top = graph.extent(outer, axis).high;
    return Match{{.type = FeatureType::ring_groove,
                  .section = "annular",
                  .faces = faces,
                  .dimensions = {{"radius", out.radius}, {"inner_radius", in.radius}, {"height", top - depth.low}},
                  .position = across(out.origin, axis) + top * axis},
                 floors.empty() ? std::vector<Vec3>{axis, -axis} : std::vector<Vec3>{axis}};
}

/// A groove round a shaft or in a bore, between two flat faces.
std::optional<Match> radial_groove(const Survey& survey, const Faces& barrel) {
    const FaceGraph& graph = survey.graph;
    const Node& base = graph[barrel.front()];
    Faces faces = barrel;
    double depth = infinity;
    for (const Vec3& direction : {base.axis, Vec3(-base.axis)}) {
        const Faces walls = floors_of(graph, barrel, direction);
        if (walls.empty() || !survey.is_free(walls.front())) {
            return std::nullopt;
        }
        const Range radii = radial_extent(graph, walls, base.origin, base.axis);
        depth = std::min(depth, radii.size());
        add_faces(faces, walls);
    }
    if (depth < graph.tolerance || graph.sweep(barrel, base.origin, base.axis) < whole_turn) {
        return std::nullopt;
    }
    const Vec3 axis = forwards(base.axis);
    const Range width = graph.extent(barrel, axis);
    return Match{{.type = FeatureType::ring_groove,
                  .section = base.hollow ? "internal" : "external",
                  .faces = faces,
                  .dimensions = {{"radius", base.radius}, {"width", width.size()}, {"height", depth}},
                  .position = across(base.origin, axis) + width.low * axis,
                  .turned = true}};
}

} // namespace

void find_round_features(Survey& survey) {
    const FaceGraph& graph = survey.graph;
    std::vector<Faces> all = barrels(survey);
    // The widest wall of a ring or a stepped hole leads to the rest.
    std::ranges::stable_sort(all, std::greater(), [&](const Faces& barrel) { return graph[barrel.front()].radius; });
    const auto claim = [&](std::optional<Match> match) {
        if (match) {
            survey.claim(std::move(*match));
        }
    };
    for (const Faces& barrel : all) {
        const Node& node = graph[barrel.front()];
        for (const Faces& inner : all) {
            if (node.form == Form::cylinder && node.hollow && survey.is_free(barrel.front()) &&
                survey.is_free(inner.front())) {
                claim(face_groove(survey, barrel, inner));
            }
        }
        if (node.form == Form::cylinder && survey.is_free(barrel.front())) {
            claim(radial_groove(survey, barrel));
        }
    }
    for (const Faces& barrel : all) {
        if (graph[barrel.front()].hollow && survey.is_free(barrel.front())) {
            claim(read_hole(survey, barrel, all));
        }
    }
}

} // namespace trihedra::manufacturing
