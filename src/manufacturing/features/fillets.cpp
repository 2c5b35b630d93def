#include "manufacturing/features/survey.hpp"

namespace trihedra::manufacturing {
namespace {

/// A cylinder that turns further than this is the end of a slot or a tab, not an edge that was rounded.
constexpr double widest_rounding = radians(170);
/// A free face is a fillet only if it is narrower than this share of the part.
constexpr double widest_free_rounding = 0.05;

/// One link for each surface that the patch runs into smoothly along its length.
std::vector<Link> tangent_sides(const FaceGraph& graph, const Faces& patch) {
    std::vector<Link> sides;
    for (const std::size_t face : patch) {
        const Node& node = graph[face];
        for (const Link& link : node.links) {
            const Edge& edge = *link.edge;
            const bool lengthwise =
                node.form == Form::cylinder ? !link.along.isZero() && parallel(link.along, node.axis)
                : node.form == Form::torus
                    ? std::abs((edge.points[edge.points.size() / 2] - edge.points[0]).dot(node.axis)) < graph.tolerance
                    : true;
            if (link.join == Join::smooth && !link.bridged && lengthwise &&
                std::ranges::none_of(
                    sides, [&](const Link& s) { return graph[s.face].surface == graph[link.face].surface; })) {
                sides.push_back(link);
            }
        }
    }
    return sides;
}

double edge_length(const Edge& edge) {
    double length = 0;
    for (std::size_t i = 1; i < edge.points.size(); ++i) {
        length += (edge.points[i] - edge.points[i - 1]).norm();
    }
    return length;
}

double rim_length(const FaceGraph& graph, const Faces& faces) {
    double length = 0;
    for (const std::size_t face : faces) {
        for (const Link& link : graph[face].links) {
            length +=
                link.join == Join::smooth && !link.bridged && !holds(faces, link.face) ? edge_length(*link.edge) : 0;
        }
    }
    return length;
}

bool is_rounding(const FaceGraph& graph, const Faces& patch, const std::vector<Link>& sides) {
    const Node& node = graph[patch.front()];
    switch (node.form) {
    case Form::cylinder: {
        const bool tightest = std::ranges::all_of(sides, [&](const Link& side) {
            return graph[side.face].form != Form::cylinder || graph[side.face].radius > node.radius;
        });
        // A later cut may have taken one side of a round edge. A hollow one that lacks a side is a wall.
        return sides.size() >= (node.hollow ? 2 : 1) && tightest &&
               graph.sweep(patch, node.origin, node.axis) < widest_rounding;
    }
    case Form::torus:
        return !sides.empty();
    case Form::sphere:
        return sides.size() >= 2;
    case Form::free:
        return sides.size() >= 2 &&
               2 * graph.area(patch) < widest_free_rounding * graph.size * rim_length(graph, patch);
    default:
        return false;
    }
}

} // namespace

std::vector<Rounding> lift_fillets(Survey& survey) {
    FaceGraph& graph = survey.graph;
    std::vector<Rounding> roundings;
    for (const Faces& patch :
         graph.connected(survey.free_faces(), [](std::size_t, const Link& link) { return link.join == Join::flat; })) {
        std::vector<Link> sides = tangent_sides(graph, patch);
        if (!is_rounding(graph, patch, sides)) {
            continue;
        }
        survey.take_transition(patch);
        Rounding& rounding = roundings.emplace_back(Rounding{patch});
        const Node& node = graph[patch.front()];
        if (node.form == Form::free) {
            std::ranges::stable_sort(sides, std::greater(), [](const Link& side) { return edge_length(*side.edge); });
            sides.resize(2);
        }
        std::ranges::transform(sides, std::back_inserter(rounding.sides), &Link::face);
        if (sides.size() == 2) {
            sides[0].angle = node.form == Form::cylinder ? graph.sweep(patch, node.origin, node.axis) : pi / 2;
            bridge(graph, sides[0], sides[1], node.hollow ? Join::concave : Join::convex);
        }
    }
    return roundings;
}

void claim_fillets(Survey& survey, const std::vector<Rounding>& roundings) {
    const FaceGraph& graph = survey.graph;
    Faces all;
    for (const Rounding& rounding : roundings) {
        add_faces(all, rounding.faces);
    }
    // One ball, rolled along a chain of edges, leaves one fillet.
    const auto same_ball = [&](std::size_t from, const Link& link) {
        const Node& a = graph[from];
        const Node& b = graph[link.face];
        return (link.join == Join::smooth || link.join == Join::flat) && a.hollow == b.hollow &&
               (a.form == Form::free || b.form == Form::free || std::abs(a.radius - b.radius) < graph.tolerance);
    };
    for (const Faces& chain : graph.connected(all, same_ball)) {
        const Node& largest =
            graph[std::ranges::max(chain, {}, [&](std::size_t f) { return graph[f].radius > 0 ? graph[f].area : 0; })];
        Match match{{FeatureType::fillet, largest.hollow ? "concave" : "convex", chain}};
        if (largest.radius > 0) {
            match.feature.dimensions.push_back({"radius", largest.radius});
        }
        match.feature.dimensions.push_back({"length", rim_length(graph, chain) / 2});
        match.feature.position =
            least_corner(graph.bounds(chain, survey.stock.frame()), survey.stock.frame(), survey.stock);
        for (const Rounding& rounding : roundings) {
            for (const std::size_t side : holds(chain, rounding.faces.front()) ? rounding.sides : Faces()) {
                if (graph[side].form == Form::plane) {
                    add_direction(match.directions, graph[side].axis);
                }
            }
        }
        match.feature.turned = largest.form == Form::torus && std::ranges::all_of(chain, [&](std::size_t face) {
                                   return graph.turns_about(face, largest.origin, largest.axis);
                               });
        survey.claim(std::move(match));
    }
}

} // namespace trihedra::manufacturing
