#include "manufacturing/flags.hpp"

#include "manufacturing/features/stock.hpp"

namespace trihedra::manufacturing {
namespace {

/// A face is hidden once this share of its probes are.
constexpr double hidden_share = 0.2;

/// Blames the latest feature among the faces: it either blocked the tool's way or was drawn out of reach.
void add_flag(std::vector<Flag>& flags, const BuiltPart& part, const Faces& faces, const Vec3& at) {
    int last = 0;
    for (const std::size_t face : faces) {
        last = std::max(last, part.faces[face].name.feature.number);
    }
    const auto known = std::ranges::find_if(flags, [&](const Flag& flag) {
        return std::ranges::any_of(faces, [&](std::size_t face) { return holds(flag.faces, face); });
    });
    if (known == flags.end()) {
        flags.push_back({last, faces, at});
    }
}

} // namespace

std::vector<Flag> flag_hidden_faces(const FaceGraph& graph, const Recognition& recognition) {
    std::vector<Vec3> directions = stock_directions(recognition.stock);
    Faces suspects;
    for (const MachiningFeature& feature : recognition.features) {
        for (const Approach& approach : feature.approaches) {
            add_direction(directions, approach.direction);
        }
        add_faces(suspects, feature.approaches.empty() && !feature.turned ? feature.faces : Faces());
    }
    Faces hidden;
    std::vector<Vec3> places(graph.nodes.size());
    for (const std::size_t face : suspects) {
        double count = 0;
        for (const SurfacePoint& probe : graph[face].probes) {
            const auto is_clear = [&](const Vec3& direction) { return graph.rays.is_clear(probe.point, direction); };
            if (!is_clear(probe.normal) && std::ranges::none_of(directions, is_clear)) {
                ++count;
                places[face] = probe.point;
            }
        }
        add_faces(hidden, count > hidden_share * graph[face].probes.size() ? Faces{face} : Faces());
    }
    std::vector<Flag> flags;
    for (const Faces& faces : graph.connected(hidden, [](std::size_t, const Link&) { return true; })) {
        add_flag(flags, *graph.part, faces, places[faces.front()]);
    }
    return flags;
}

void flag_leftovers(Findings& findings) {
    for (const Leftover& left : findings.machining->left) {
        const bool turned = std::ranges::any_of(findings.recognition.features, [&](const MachiningFeature& feature) {
            return feature.turned &&
                   std::ranges::any_of(left.faces, [&](std::size_t f) { return holds(feature.faces, f); });
        });
        if (left.unreachable && !turned && !left.faces.empty()) {
            add_flag(findings.flags, findings.part, left.faces, left.lump.centre);
        }
    }
}

} // namespace trihedra::manufacturing
