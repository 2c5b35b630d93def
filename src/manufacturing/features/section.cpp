#include "manufacturing/features/section.hpp"

#include <map>
#include <set>

namespace trihedra::manufacturing {
namespace {

std::vector<Vec3> candidate_axes(const Survey& survey, const Faces& faces) {
    const FaceGraph& graph = survey.graph;
    std::vector<Vec3> axes;
    std::vector<Vec3> normals;
    for (const std::size_t face : faces) {
        if (graph[face].form == Form::plane) {
            add_direction(normals, graph[face].axis);
        } else if (!graph[face].axis.isZero()) {
            add_direction(axes, forwards(graph[face].axis));
        }
    }
    const auto other = std::ranges::find_if(normals, [&](const Vec3& n) { return !parallel(n, normals.front()); });
    if (other != normals.end()) {
        add_direction(axes, forwards(normals.front().cross(*other).normalized()));
    } else if (axes.empty()) {
        // Parallel faces run along many directions. Their straight edges tell which one was meant.
        for (const Link& link : graph[faces.front()].links) {
            if (!link.along.isZero() && is_aligned(survey.stock, link.along)) {
                add_direction(axes, forwards(link.along));
            }
        }
        axes.insert(axes.end(), survey.stock.axes.begin(), survey.stock.axes.end());
    }
    axes.insert(axes.end(), normals.begin(), normals.end());
    return axes;
}

bool is_ring(const FaceGraph& graph, const Section& section) {
    const Faces walls = section.walls();
    std::map<std::size_t, std::set<std::size_t>> neighbours;
    std::map<std::size_t, int> ends;
    bool has_loose_end = false;
    for (const std::size_t wall : walls) {
        std::set<std::size_t>& own = neighbours[graph[wall].surface];
        for (const Link& link : graph[wall].links) {
            if (link.along.isZero() || !parallel(link.along, section.axis) || link.join == Join::flat) {
                continue;
            }
            if (holds(walls, link.face)) {
                own.insert(graph[link.face].surface);
                ++ends[graph[wall].surface];
            } else {
                has_loose_end = true;
            }
        }
    }
    if (neighbours.size() == 1) {
        return !has_loose_end && section.flats.empty();
    }
    return std::ranges::all_of(neighbours, [&](const auto& surface) {
        return neighbours.size() == 2 ? ends[surface.first] >= 2 && section.flats.size() < 2 && !has_loose_end
                                      : surface.second.size() >= 2;
    });
}

bool breaks_out(const Survey& survey, const Faces& faces, const Vec3& axis) {
    return std::ranges::any_of(
               survey.stock.faces,
               [&](const StockFace& side) {
                   return square_to(side.normal, axis) && std::ranges::any_of(faces, [&](std::size_t face) {
                              return std::ranges::any_of(survey.graph[face].links, [&](const Link& link) {
                                  return holds(side.faces, link.face);
                              });
                          });
               }) &&
           is_aligned(survey.stock, axis);
}

std::optional<Section> section_along(const FaceGraph& graph, const Faces& faces, const Vec3& axis) {
    Section section{axis};
    for (const std::size_t face : faces) {
        const Node& node = graph[face];
        if (graph.looks(face, axis) &&
            (section.floor.empty() || graph[section.floor.front()].surface == node.surface)) {
            section.floor.push_back(face);
        } else if (!graph.runs_along(face, axis)) {
            return std::nullopt;
        } else if (node.form == Form::plane || (node.form == Form::cylinder && node.hollow)) {
            std::vector<SectionWall>& sides = node.form == Form::plane ? section.flats : section.rounds;
            auto side = std::ranges::find(sides, node.surface,
                                          [&](const SectionWall& s) { return graph[s.faces.front()].surface; });
            if (side == sides.end()) {
                side = sides.insert(side, {{}, node.axis, 0, node.radius});
            }
            side->faces.push_back(face);
        } else {
            section.curves.push_back(face);
        }
    }
    for (SectionWall& side : section.rounds) {
        const Node& first = graph[side.faces.front()];
        side.sweep = graph.sweep(side.faces, first.origin, axis);
        side.normal = Vec3::Zero();
        for (const std::size_t face : side.faces) {
            side.normal += graph[face].area * across(first.origin - graph[face].centre, axis);
        }
        side.normal.normalize();
    }
    return section.sides() + section.curves.size() > 0 ? std::optional(section) : std::nullopt;
}

} // namespace

Faces Subgraph::all() const {
    Faces result = faces;
    if (shared) {
        result.push_back(*shared);
    }
    return result;
}

Faces Section::walls() const {
    Faces faces = curves;
    for (const auto* kind : {&flats, &rounds}) {
        for (const SectionWall& side : *kind) {
            add_faces(faces, side.faces);
        }
    }
    return faces;
}

std::optional<Section> find_section(const Survey& survey, const Subgraph& subgraph) {
    const FaceGraph& graph = survey.graph;
    const Faces faces = subgraph.all();
    // An axis of the stock first, then the view that shows most of the outline, then the shallower cut.
    const auto merit = [&](const Section& section) {
        return std::tuple(is_aligned(survey.stock, section.axis), section.sides(), graph.area(section.floor));
    };
    std::optional<Section> best;
    for (const Vec3& axis : candidate_axes(survey, faces)) {
        if (auto section = section_along(graph, faces, axis); section && (!best || merit(*section) > merit(*best))) {
            best = std::move(section);
        }
    }
    if (!best) {
        return std::nullopt;
    }
    best->ring = is_ring(graph, *best);
    Cavity cavity(graph, faces);
    best->convex = cavity.contains(subgraph.faces);
    best->ring = best->ring && (best->convex || !breaks_out(survey, subgraph.faces, best->axis));
    if (best->convex) {
        const Range depth = graph.extent(subgraph.faces, best->axis);
        cavity.bound(depth.low * best->axis, best->axis);
        cavity.bound(depth.high * best->axis, -best->axis);
        best->whole = best->ring || cavity.is_empty();
        best->breaks_out = !best->ring && breaks_out(survey, subgraph.faces, best->axis);
        best->openings = cavity.openings(survey.stock).beside(best->axis);
    }
    return best;
}

} // namespace trihedra::manufacturing
