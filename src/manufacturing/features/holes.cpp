#include "manufacturing/features/holes.hpp"

namespace trihedra::manufacturing {
namespace {

using enum FeatureType;

/// A wall that turns further than this is a hole that something has cut open.
constexpr double widest_slot = radians(200);
constexpr double turn_noise = radians(1);

/// The faces that one or more tools on one axis have left, with the axis pointing to the wider mouth.
struct Stack {
    Vec3 origin, axis;
    std::vector<Faces> walls; ///< from that mouth inwards
    Faces floors;             ///< flat or domed
    Faces faces;
};

std::optional<Stack> gather(const Survey& survey, const Faces& seed, const std::vector<Faces>& barrels) {
    const FaceGraph& graph = survey.graph;
    Stack stack{graph[seed.front()].origin, graph[seed.front()].axis, {seed}, {}, seed};
    for (std::size_t i = 0; i < stack.faces.size(); ++i) {
        for (const Link& link : graph[stack.faces[i]].links) {
            const Node& next = graph[link.face];
            if (holds(stack.faces, link.face) || !survey.is_free(link.face)) {
                continue;
            }
            const bool coaxial = graph.turns_about(link.face, stack.origin, stack.axis);
            const auto barrel = std::ranges::find_if(barrels, [&](const Faces& b) { return holds(b, link.face); });
            if (coaxial && next.hollow && barrel != barrels.end()) {
                stack.walls.push_back(*barrel);
                add_faces(stack.faces, *barrel);
            } else if (link.join != Join::convex && coaxial && (next.form == Form::plane || next.hollow) &&
                       next.form != Form::cylinder) {
                stack.floors.push_back(link.face);
                stack.faces.push_back(link.face);
            } else if (link.join == Join::concave) {
                return std::nullopt;
            }
        }
    }
    double facing = 0;
    for (const std::size_t face : stack.faces) {
        facing += graph[face].probes.empty() ? 0 : graph[face].area * graph[face].probes.front().normal.dot(stack.axis);
    }
    stack.axis = std::abs(facing) > angle_noise * graph.area(stack.faces) ? Vec3(std::copysign(1, facing) * stack.axis)
                                                                          : forwards(stack.axis);
    std::ranges::stable_sort(stack.walls, std::greater(),
                             [&](const Faces& wall) { return graph.extent(wall, stack.axis).high; });
    return stack;
}

/// The normals of the stock's sides that a circle about the axis crosses.
std::vector<Vec3> sides_crossed(const Survey& survey, const Stack& stack, double radius) {
    std::vector<Vec3> sides;
    for (const Vec3& normal : stock_directions(survey.stock)) {
        const Stock& stock = survey.stock;
        const Vec3 far = stock.frame().to_model(stock.size);
        const double level = std::max(normal.dot(stock.origin), normal.dot(far));
        if (square_to(normal, stack.axis) && normal.dot(stack.origin) + radius > level + survey.graph.tolerance) {
            sides.push_back(normal);
        }
    }
    return sides;
}

/// Whether both straight edges of the wall lie in one plane of the part that faces the way the wall does.
bool opens_in_one_face(const FaceGraph& graph, const Faces& wall, const Vec3& mouth) {
    int edges = 0;
    for (const std::size_t face : wall) {
        for (const Link& link : graph[face].links) {
            edges += !link.along.isZero() && graph.looks(link.face, mouth) ? 1 : 0;
        }
    }
    return edges >= 2;
}

/// A lone cylinder that never went all the way round.
std::optional<Match> open_wall(const Survey& survey, const Stack& stack) {
    const FaceGraph& graph = survey.graph;
    const Faces& wall = stack.walls.front();
    const double radius = graph[wall.front()].radius;
    const double sweep = graph.sweep(wall, stack.origin, stack.axis);
    if (stack.walls.size() > 1 || graph[wall.front()].form != Form::cylinder || sweep > widest_slot) {
        return std::nullopt;
    }
    Vec3 mouth = Vec3::Zero();
    for (const std::size_t face : wall) {
        mouth += graph[face].area * across(stack.origin - graph[face].centre, stack.axis);
    }
    mouth.normalize();
    const std::vector<Vec3> sides = sides_crossed(survey, stack, radius);
    const bool blind = !stack.floors.empty();
    const bool corner = blind && (sides.size() >= 2 || std::abs(sweep - pi / 2) < turn_noise);
    const std::vector<Vec3> directions = stock_directions(survey.stock);
    const Vec3 nearest = std::ranges::max(directions, {}, [&](const Vec3& d) { return d.dot(mouth); });
    if (!corner && sides.empty() && !opens_in_one_face(graph, wall, nearest)) {
        return std::nullopt;
    }
    const Frame frame = frame_along(stack.axis, square_to(nearest, stack.axis) ? nearest : mouth);
    const Bounds box = graph.bounds(stack.faces, frame);
    const Vec3 size = box.sizes();
    Match match{{corner ? blind_step : blind ? blind_curved_slot : curved_slot, "circular", stack.faces}};
    match.feature.position = least_corner(box, frame, survey.stock);
    if (corner) {
        match.feature.dimensions = {{"radius", radius}, {"height", size.z()}};
        match.directions = {stack.axis};
    } else {
        match.feature.dimensions = {
            {"radius", radius}, {"length", size.z()}, {"width", size.y()}, {"height", size.x()}};
        match.directions = {frame.axes.col(0), stack.axis, -stack.axis};
    }
    return match;
}

} // namespace

Range radial_extent(const FaceGraph& graph, const Faces& faces, const Vec3& origin, const Vec3& axis) {
    Range radii;
    for (const std::size_t face : faces) {
        for (const Vec3& point : graph.mesh(face).points) {
            radii.extend(across(point - origin, axis).norm());
        }
    }
    return radii;
}

Faces floor_pieces(const Survey& survey, const Faces& floors, const Vec3& origin, const Range& radii) {
    const FaceGraph& graph = survey.graph;
    Faces pieces = floors.empty() ? Faces() : survey.free_faces();
    std::erase_if(pieces, [&](std::size_t face) {
        if (std::ranges::none_of(floors,
                                 [&](std::size_t floor) { return graph[floor].surface == graph[face].surface; })) {
            return true;
        }
        const Range own = radial_extent(graph, {face}, origin, graph[face].axis);
        return own.low < radii.low - graph.tolerance || own.high > radii.high + graph.tolerance;
    });
    return pieces;
}

std::optional<Match> read_hole(const Survey& survey, const Faces& barrel, const std::vector<Faces>& barrels) {
    const FaceGraph& graph = survey.graph;
    std::optional<Stack> found = gather(survey, barrel, barrels);
    if (!found) {
        return std::nullopt;
    }
    Stack& stack = *found;
    const auto radii = [&](const Faces& faces) { return radial_extent(graph, faces, stack.origin, stack.axis); };
    const auto node = [&](const Faces& wall) -> const Node& { return graph[wall.front()]; };
    add_faces(stack.faces, floor_pieces(survey, stack.floors, stack.origin, {0, radii(stack.faces).high}));
    if (auto open = open_wall(survey, stack)) {
        return open;
    }
    const Range depth = graph.extent(stack.faces, stack.axis);
    const Faces last = stack.walls.back();
    const bool pointed = node(last).form == Form::cone && radii(last).low < graph.tolerance;
    const bool blind =
        pointed || std::ranges::any_of(stack.floors, [&](std::size_t floor) {
            return graph.extent({floor}, stack.axis).low < graph.extent(last, stack.axis).low + graph.tolerance;
        });
    std::vector<Faces> bores;
    std::ranges::copy_if(stack.walls, std::back_inserter(bores),
                         [&](const Faces& wall) { return node(wall).form == Form::cylinder; });

    Match match{{.section = "circular", .faces = stack.faces}, {stack.axis}, !blind};
    MachiningFeature& hole = match.feature;
    hole.position = across(stack.origin, stack.axis) + depth.high * stack.axis;
    const Faces& first = stack.walls.front();
    if (bores.empty()) {
        hole.type = blind ? blind_tapered_hole : tapered_hole;
        hole.dimensions = {{"radius", radii(first).high},
                           {"end_radius", radii(last).low},
                           {"height", depth.size()},
                           {"angle", 2 * degrees(node(first).half_angle)}};
        return match;
    }
    // A hole with two counterbores was assigned to the wider one. It belongs to this one too.
    for (const std::size_t floor : stack.floors) {
        for (const Link& link : graph[floor].links) {
            if (!survey.is_free(link.face) && graph[link.face].form == Form::cylinder && graph[link.face].hollow &&
                graph.turns_about(link.face, stack.origin, stack.axis)) {
                bores.push_back({link.face});
            }
        }
    }
    const double radius = node(std::ranges::min(bores, {}, [&](const Faces& b) { return node(b).radius; })).radius;
    // A drawing gives a drilled hole's depth to the end of its full diameter.
    hole.dimensions = {{"radius", radius},
                       {"height", depth.high - (pointed ? graph.extent(last, stack.axis).high : depth.low)}};
    if (node(bores.front()).radius > radius + graph.tolerance) {
        hole.type = counterbore;
        hole.dimensions.push_back({"bore_radius", node(bores.front()).radius});
        hole.dimensions.push_back({"bore_height", depth.high - graph.extent(bores.front(), stack.axis).low});
    } else if (node(first).form == Form::cone) {
        hole.type = blind ? blind_countersunk : countersunk;
        hole.dimensions.push_back({"sink_radius", radii(first).high});
        hole.dimensions.push_back({"sink_height", graph.extent(first, stack.axis).size()});
        hole.dimensions.push_back({"sink_angle", 2 * degrees(node(first).half_angle)});
    } else {
        hole.type = blind ? blind_hole : through_hole;
    }
    if (pointed) {
        hole.dimensions.push_back({"tip_angle", 2 * degrees(node(last).half_angle)});
    }
    if (!blind) {
        match.directions.emplace_back(-stack.axis);
    }
    return match;
}

} // namespace trihedra::manufacturing
