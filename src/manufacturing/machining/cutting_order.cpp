#include "manufacturing/machining/cutting_order.hpp"

#include "manufacturing/features/face_graph.hpp"

#include <numeric>

namespace trihedra::manufacturing {

void require_before(const std::vector<MachiningFeature>& features, MachiningFeature& feature, const Faces& faces) {
    for (std::size_t i = 0; i < features.size(); ++i) {
        if (&features[i] != &feature &&
            std::ranges::any_of(faces, [&](std::size_t face) { return holds(features[i].faces, face); })) {
            add_faces(feature.after, {i});
        }
    }
}

std::vector<MachiningFeature> in_cutting_order(std::vector<MachiningFeature> features) {
    std::vector<std::size_t> waiting(features.size());
    std::iota(waiting.begin(), waiting.end(), 0);
    std::vector<std::optional<std::size_t>> places(features.size());
    std::vector<MachiningFeature> ordered;
    Vec3 in_use = Vec3::Zero();
    const auto merit = [&](std::size_t i) {
        const MachiningFeature& feature = features[i];
        const bool ready =
            std::ranges::all_of(feature.after, [&](std::size_t other) { return places[other].has_value(); });
        return std::pair(ready, ready && !feature.approaches.empty() &&
                                    same_way(feature.approaches.front().direction, in_use));
    };
    while (!waiting.empty()) {
        const auto next = std::ranges::max_element(waiting, {}, merit);
        MachiningFeature& feature = ordered.emplace_back(std::move(features[*next]));
        std::erase_if(feature.after, [&](std::size_t other) { return !places[other]; });
        for (std::size_t& other : feature.after) {
            other = *places[other];
        }
        std::ranges::sort(feature.after);
        in_use = feature.approaches.empty() ? in_use : feature.approaches.front().direction;
        places[*next] = ordered.size() - 1;
        waiting.erase(next);
    }
    return ordered;
}

} // namespace trihedra::manufacturing
