#include "manufacturing/features/recognise.hpp"

#include "manufacturing/features/survey.hpp"

namespace trihedra::manufacturing {

Survey::Survey(FaceGraph& whole, const Stock& block) : graph(whole), stock(block), taken(whole.nodes.size()) {
    for (const StockFace& side : stock.faces) {
        take(side.faces);
    }
}

Faces Survey::free_faces() const {
    Faces faces;
    for (std::size_t face = 0; face < taken.size(); ++face) {
        if (is_free(face)) {
            faces.push_back(face);
        }
    }
    return faces;
}

void Survey::take(const Faces& faces) {
    for (const std::size_t face : faces) {
        taken[face] = true;
    }
}

void Survey::claim(Match match) {
    take(match.feature.faces);
    matches.push_back(std::move(match));
}

void Survey::take_transition(const Faces& faces) {
    take(faces);
    for (const std::size_t face : faces) {
        graph.nodes[face].transition = true;
    }
}

void bridge(FaceGraph& graph, const Link& first, const Link& second, Join join) {
    Link link{second.face, join, first.angle + second.angle, first.edge, first.along, true};
    graph.nodes[first.face].links.push_back(link);
    link.face = first.face;
    link.edge = second.edge;
    graph.nodes[second.face].links.push_back(link);
}

Vec3 least_corner(const Bounds& box, const Frame& frame, const Stock& stock) {
    const Vec3 rising = frame.axes.transpose() * (stock.axes[0] + stock.axes[1] + stock.axes[2]);
    return frame.to_model((rising.array() > 0).select(box.min(), box.max()));
}

Recognition recognise(FaceGraph& graph) {
    if (graph.nodes.empty()) {
        return {};
    }
    for (Node& node : graph.nodes) {
        std::erase_if(node.links, [](const Link& link) { return link.bridged; });
        node.transition = false;
    }
    Recognition found{find_stock(graph)};
    Survey survey(graph, found.stock);
    std::vector<Rounding> roundings = lift_fillets(survey);
    find_round_features(survey);
    const auto bases = find_protrusions(survey);
    find_chamfers(survey);
    find_depressions(survey, roundings);
    settle_protrusions(survey, bases);
    claim_fillets(survey, roundings);
    found.features = approach_and_order(survey);
    return found;
}

} // namespace trihedra::manufacturing
