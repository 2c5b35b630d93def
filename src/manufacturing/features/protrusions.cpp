#include "manufacturing/features/survey.hpp"

namespace trihedra::manufacturing {
namespace {

struct Loop {
    std::vector<const Link*> links;
    Bounds bounds;
};

/// The closed chains of a face's edges, without the outermost.
std::vector<Loop> inner_loops(const FaceGraph& graph, std::size_t face) {
    const auto touch = [&](const Edge& a, const Edge& b) {
        const auto near = [&](const Vec3& p) {
            return std::min((p - b.points.front()).norm(), (p - b.points.back()).norm()) < 10 * graph.tolerance;
        };
        return near(a.points.front()) || near(a.points.back());
    };
    std::vector<Loop> loops;
    for (const Link& link : graph[face].links) {
        Loop joined{{&link}};
        for (const Vec3& point : link.edge->points) {
            joined.bounds.extend(point);
        }
        std::erase_if(loops, [&](const Loop& loop) {
            if (std::ranges::none_of(loop.links, [&](const Link* other) { return touch(*link.edge, *other->edge); })) {
                return false;
            }
            joined.links.insert(joined.links.end(), loop.links.begin(), loop.links.end());
            joined.bounds.extend(loop.bounds);
            return true;
        });
        loops.push_back(std::move(joined));
    }
    if (!loops.empty()) {
        loops.erase(
            std::ranges::max_element(loops, {}, [](const Loop& loop) { return loop.bounds.diagonal().norm(); }));
    }
    return loops;
}

/// The free faces that rise from the loop, if the part rises all round it.
Faces rising_walls(const Survey& survey, const Loop& loop) {
    Faces walls;
    for (const Link* link : loop.links) {
        if (link->join == Join::convex || link->join == Join::flat) {
            return {};
        }
        if (link->join == Join::concave && survey.is_free(link->face)) {
            add_faces(walls, {link->face});
        }
    }
    return walls;
}

/// The flat faces that close the walls, at once or beyond a chamfer.
Faces caps(const Survey& survey, const Faces& walls, const Vec3& up) {
    const FaceGraph& graph = survey.graph;
    const double top = graph.extent(walls, up).high - graph.tolerance;
    Faces found;
    const auto offer = [&](const Link& link) {
        if (link.join == Join::convex && graph.looks(link.face, up) && graph[link.face].origin.dot(up) > top) {
            add_faces(found, {link.face});
        }
    };
    for (const std::size_t wall : walls) {
        for (const Link& link : graph[wall].links) {
            offer(link);
            if (link.join == Join::convex && !graph.looks(link.face, up) && graph.extent({link.face}, up).low > top) {
                std::ranges::for_each(graph[link.face].links, offer);
            }
        }
    }
    return found;
}

Match describe(const Survey& survey, std::size_t base, const Faces& walls) {
    const FaceGraph& graph = survey.graph;
    const Vec3& up = graph[base].axis;
    const Node& largest = graph[std::ranges::max(walls, {}, [&](std::size_t wall) { return graph[wall].area; })];
    const Frame frame =
        frame_along(up, largest.form == Form::plane ? largest.axis : survey.stock.axes[0], graph[base].origin);
    Faces faces = walls;
    add_faces(faces, caps(survey, walls, up));
    const Bounds box = graph.bounds(faces, frame);
    std::erase_if(faces, [&](std::size_t face) { return !survey.is_free(face); });

    Match match{{FeatureType::boss, "general", faces}, {up}};
    MachiningFeature& boss = match.feature;
    boss.position = frame.to_model({box.center().x(), box.center().y(), 0});
    const auto all = [&](auto test) { return std::ranges::all_of(walls, test); };
    if (largest.form == Form::cylinder &&
        all([&](std::size_t wall) { return graph[wall].surface == largest.surface; })) {
        boss.section = "circular";
        boss.dimensions = {{"radius", largest.radius}, {"height", box.max().z()}};
        return match;
    }
    if (all([&](std::size_t wall) {
            return graph[wall].form == Form::plane &&
                   (parallel(graph[wall].axis, frame.axes.col(0)) || parallel(graph[wall].axis, frame.axes.col(1)));
        })) {
        boss.section = walls.size() == 4 ? "rectangular" : "general";
    }
    boss.dimensions = {{"length", box.sizes().head<2>().maxCoeff()},
                       {"width", box.sizes().head<2>().minCoeff()},
                       {"height", box.max().z()}};
    return match;
}

} // namespace

std::vector<std::pair<std::size_t, std::size_t>> find_protrusions(Survey& survey) {
    const FaceGraph& graph = survey.graph;
    std::vector<std::pair<std::size_t, std::size_t>> bases;
    Faces flats = survey.free_faces();
    std::erase_if(flats, [&](std::size_t face) { return graph[face].form != Form::plane; });
    // A pillar between two faces stands on the larger.
    std::ranges::stable_sort(flats, std::greater(), [&](std::size_t face) { return graph[face].area; });
    for (const std::size_t base : flats) {
        for (const Loop& loop : inner_loops(graph, base)) {
            if (const Faces walls = rising_walls(survey, loop); !walls.empty()) {
                bases.emplace_back(survey.matches.size(), base);
                survey.claim(describe(survey, base, walls));
            }
        }
    }
    for (const auto& [match, base] : bases) {
        const bool open_ground = std::ranges::none_of(graph[base].links, [&](const Link& link) {
            return link.join == Join::concave && survey.is_free(link.face);
        });
        if (open_ground && survey.is_free(base)) {
            survey.matches[match].feature.faces.push_back(base);
            survey.take({base});
        }
    }
    return bases;
}

void settle_protrusions(Survey& survey, const std::vector<std::pair<std::size_t, std::size_t>>& bases) {
    for (const auto& base : bases) {
        if (std::ranges::any_of(survey.matches, [&](const Match& match) {
                return match.feature.type == FeatureType::pocket && holds(match.feature.faces, base.second);
            })) {
            survey.matches[base.first].feature.type = FeatureType::island;
        }
    }
}

} // namespace trihedra::manufacturing
