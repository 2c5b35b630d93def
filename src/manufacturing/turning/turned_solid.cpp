#include "manufacturing/turning/turned_profile.hpp"

#include <fmt/format.h>

#include <numeric>

namespace trihedra::manufacturing {
namespace {

/// A part is turned if this share of its surface is one of revolution, so that flats and cross holes are allowed.
constexpr double least_turned_share = 0.6;
/// A curve of the section is drawn through points about this far apart, as a share of its length.
constexpr int meridian_steps = 24;
/// The share of its radius within which a ball's facets pass its poles.
constexpr double pole_reach = 0.03;

struct Axis {
    Vec3 origin, direction;
};

Vec2 in_section(const Axis& axis, const Vec3& point) {
    return {axis.direction.dot(point - axis.origin), across(point - axis.origin, axis.direction).norm()};
}

/// A spline of revolution has no axis of its own to ask for, but its edges are circles about it.
std::vector<Axis> candidate_axes(const FaceGraph& graph, const std::optional<Vec3>& wanted) {
    std::vector<Axis> axes;
    const auto offer = [&](const Vec3& origin, const Vec3& direction) {
        if ((!wanted || parallel(*wanted, direction)) && std::ranges::none_of(axes, [&](const Axis& known) {
                return parallel(known.direction, direction) && in_section(known, origin).y() < graph.tolerance;
            })) {
            axes.push_back({across(origin, direction), wanted.value_or(forwards(direction))});
        }
    };
    for (const Edge& edge : graph.part->edges) {
        if (edge.kind == EdgeKind::circle) {
            offer(edge.centre, (edge.points[0] - edge.centre).cross(edge.points[1] - edge.centre).normalized());
        }
    }
    for (const Node& node : graph.nodes) {
        if (node.form != Form::plane && node.form != Form::free) {
            offer(node.origin, node.form == Form::sphere ? wanted.value_or(Vec3::UnitX()) : node.axis);
        }
    }
    for (int axis = 0; axis < 3; ++axis) {
        offer(graph.part->bounds.center(), wanted.value_or(Vec3::Unit(axis)));
    }
    return axes;
}

/// The faces of one surface, or of one stretch of it, as an edge of the half section.
ProfileEdge section_of(const FaceGraph& graph, const Faces& faces, const Axis& axis) {
    const Node& node = graph[faces.front()];
    std::vector<Vec2> points;
    Vec2 facing = Vec2::Zero();
    for (const std::size_t face : faces) {
        const Triangles& mesh = graph.mesh(face);
        for (std::size_t i = 0; i < mesh.points.size(); ++i) {
            points.push_back(in_section(axis, mesh.points[i]));
            const Vec3 outwards = across(mesh.points[i] - axis.origin, axis.direction).normalized();
            facing += Vec2(mesh.normals[i].dot(axis.direction), mesh.normals[i].dot(outwards));
        }
    }
    if (node.form == Form::plane) {
        const Vec3 centre = axis.origin + points.front().x() * axis.direction;
        const auto hit = graph.rays.cast(centre + graph.tolerance * node.axis, -node.axis, 2 * graph.tolerance);
        if (hit && holds(faces, hit->face)) {
            points.emplace_back(points.front().x(), 0);
        }
    }
    for (const Vec3& pole : {axis.direction, Vec3(-axis.direction)}) {
        const auto hit = node.form == Form::sphere
                             ? graph.rays.cast(node.origin + node.radius * (1 + pole_reach) * pole, -pole,
                                               2 * pole_reach * node.radius)
                             : std::nullopt;
        if (hit && holds(faces, hit->face)) {
            points.push_back(in_section(axis, node.origin + node.radius * pole));
        }
    }
    if (node.form == Form::sphere || node.form == Form::torus) {
        const Vec2 centre(in_section(axis, node.origin).x(), node.ring);
        const Vec2 middle =
            facing.norm() > 0.05 * points.size() ? Vec2(facing.normalized() * (node.hollow ? -1 : 1)) : Vec2(0, 1);
        Range angles;
        for (const Vec2& point : points) {
            angles.extend(std::atan2(cross(middle, point - centre), middle.dot(point - centre)));
        }
        const bool whole = node.form == Form::torus &&
                           std::ranges::all_of(node.links, [](const Link& l) { return l.join == Join::flat; });
        angles = whole ? Range{-pi, pi} : angles;
        ProfileEdge arc{{}, node.radius, centre};
        for (int i = 0; i <= meridian_steps; ++i) {
            arc.points.emplace_back(centre + Eigen::Rotation2Dd(angles.low + angles.size() * i / meridian_steps) *
                                                 middle * node.radius);
        }
        return arc;
    }
    std::ranges::sort(points, {}, [&](const Vec2& point) { return cross(facing, point); });
    if (node.form != Form::free) {
        return {{points.front(), points.back()}};
    }
    const double spacing = (points.back() - points.front()).norm() / meridian_steps;
    ProfileEdge curve{{points.front()}};
    for (const Vec2& point : points) {
        if ((point - curve.points.back()).norm() > spacing && (point - points.back()).norm() > spacing / 2) {
            curve.points.push_back(point);
        }
    }
    curve.points.push_back(points.back());
    return curve;
}

/// Flats and cross holes part a surface into faces that still make one edge.
std::vector<ProfileEdge> half_section(const FaceGraph& graph, const Faces& turned, const Axis& axis) {
    const auto stretch = [&](std::size_t face) {
        Range range;
        for (const Vec3& point : graph.mesh(face).points) {
            range.extend(in_section(axis, point)[graph[face].form == Form::plane ? 1 : 0]);
        }
        return range;
    };
    std::vector<Faces> groups;
    for (const std::size_t face : turned) {
        Faces joined{face};
        std::erase_if(groups, [&](const Faces& group) {
            const bool joins = graph[group.front()].surface == graph[face].surface &&
                               std::ranges::any_of(group, [&](std::size_t other) {
                                   return stretch(face).overlap(stretch(other)) > -graph.tolerance;
                               });
            add_faces(joined, joins ? group : Faces());
            return joins;
        });
        groups.push_back(std::move(joined));
    }
    std::vector<ProfileEdge> edges;
    edges.reserve(groups.size());
    for (const Faces& group : groups) {
        edges.push_back(section_of(graph, group, axis));
    }
    return edges;
}

/// Where milling has taken a whole stretch of the turned surface, as for a hexagon, the lathe left a straight line.
void span_gaps(std::vector<ProfileEdge>& edges, double tolerance) {
    std::vector<Vec2> ends;
    for (const ProfileEdge& edge : edges) {
        ends.insert(ends.end(), {edge.points.front(), edge.points.back()});
    }
    std::vector<Vec2> loose;
    std::ranges::copy_if(ends, std::back_inserter(loose), [&](const Vec2& end) {
        return end.y() > tolerance &&
               std::ranges::count_if(ends, [&](const Vec2& e) { return (e - end).norm() < tolerance; }) == 1;
    });
    std::ranges::sort(loose, {}, [](const Vec2& end) { return end.y(); });
    while (loose.size() >= 2) {
        const Vec2 from = loose.back();
        loose.pop_back();
        const auto to =
            std::ranges::min_element(loose, {}, [&](const Vec2& end) { return std::abs(end.y() - from.y()); });
        edges.push_back({{from, *to}});
        loose.erase(to);
    }
}

} // namespace

Result<Turning> turning_of_solid(const FaceGraph& graph, const std::optional<Vec3>& axis) {
    if (graph.part->solids != 1) {
        return fail("", fmt::format("it is not a turned part: it is {} solids", graph.part->solids));
    }
    Faces all(graph.nodes.size());
    std::iota(all.begin(), all.end(), 0);
    Axis best;
    Faces turned;
    for (const Axis& candidate : candidate_axes(graph, axis)) {
        Faces faces;
        std::ranges::copy_if(all, std::back_inserter(faces), [&](std::size_t face) {
            return graph.turns_about(face, candidate.origin, candidate.direction);
        });
        // A plate's faces are square to any hole in it. Only what is round on the outside has been in a lathe.
        double reach = 0;
        double round_reach = 0;
        for (const std::size_t face : all) {
            for (const Vec3& point : graph.mesh(face).points) {
                const double radius = in_section(candidate, point).y();
                reach = std::max(reach, radius);
                round_reach =
                    graph[face].form != Form::plane && holds(faces, face) ? std::max(round_reach, radius) : round_reach;
            }
        }
        const bool has_round_outside = std::ranges::any_of(faces, [&](std::size_t face) {
            return graph[face].form != Form::plane && !graph[face].hollow &&
                   graph.sweep({face}, candidate.origin, candidate.direction) > pi - angle_noise;
        });
        const bool slender = graph.extent(all, candidate.direction).size() > 2 * reach;
        if ((round_reach > reach - graph.tolerance || (has_round_outside && slender)) &&
            graph.area(faces) > graph.area(turned)) {
            best = candidate;
            turned = std::move(faces);
        }
    }
    if (const double share = graph.area(turned) / graph.area(all); share < least_turned_share) {
        return fail("",
                    turned.empty()
                        ? "it is not a turned part: its outside is not round about any one axis"
                        : fmt::format("it is not a turned part: only {:.0f}% of its surface is round about one axis",
                                      100 * share));
    }
    std::erase_if(all, [&](std::size_t face) { return holds(turned, face); });
    // A flat face that meets nothing round is the end of a keyway or a flat.
    std::erase_if(turned, [&](std::size_t face) {
        const bool milled = graph[face].form == Form::plane &&
                            std::ranges::any_of(graph[face].links,
                                                [&](const Link& link) {
                                                    return link.join == Join::concave && holds(all, link.face) &&
                                                           graph.sweep({face}, best.origin, best.direction) < pi;
                                                }) &&
                            std::ranges::none_of(graph[face].links,
                                                 [&](const Link& link) {
                                                     return link.join == Join::concave && !holds(all, link.face);
                                                 }) &&
                            across(graph[face].centre - best.origin, best.direction).norm() > 100 * graph.tolerance;
        add_faces(all, milled ? Faces{face} : Faces());
        return milled;
    });
    const double tolerance = 10 * graph.tolerance;
    std::vector<ProfileEdge> edges = half_section(graph, turned, best);
    span_gaps(edges, tolerance);
    Result<Turning> turning = read_profile(std::move(edges), tolerance);
    if (!turning) {
        return fail("", "it is not a turned part: its round faces make no single outline");
    }
    turning->axis = best.direction;
    turning->origin = best.origin + turning->origin.x() * best.direction;
    turning->other_faces = all;
    return turning;
}

} // namespace trihedra::manufacturing
