#include "part/part_index.hpp"

#include <algorithm>
#include <numeric>

namespace trihedra {
namespace {

using MeshEdge = std::array<std::uint32_t, 2>;

std::vector<MeshEdge> border_of(const Triangles& mesh) {
    const auto for_each_side = [&](const auto& visit) {
        for (const auto& [a, b, c] : mesh.corners) {
            visit(std::min(a, b), std::max(a, b));
            visit(std::min(b, c), std::max(b, c));
            visit(std::min(c, a), std::max(c, a));
        }
    };
    // A counting sort of the sides by their lesser point. It leaves `starts` at the start of each point's run.
    std::vector<std::uint32_t> starts(mesh.points.size() + 1);
    for_each_side([&](std::uint32_t lesser, std::uint32_t) { ++starts[lesser]; });
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<std::uint32_t> others(starts.back());
    for_each_side([&](std::uint32_t lesser, std::uint32_t greater) { others[--starts[lesser]] = greater; });

    std::vector<MeshEdge> border;
    std::vector<char> unpaired(mesh.points.size());
    for (std::uint32_t point = 0; point < mesh.points.size(); ++point) {
        const auto run = std::span(others).subspan(starts[point], starts[point + 1] - starts[point]);
        for (const std::uint32_t other : run) {
            unpaired[other] ^= 1;
        }
        for (const std::uint32_t other : run) {
            if (std::exchange(unpaired[other], 0) != 0) {
                border.push_back({point, other});
            }
        }
    }
    return border;
}

template <std::size_t count>
Bvh tree_over(const std::vector<std::array<std::uint32_t, count>>& items, const std::vector<Vec3>& points) {
    std::vector<Bounds> boxes(items.size());
    for (std::size_t i = 0; i < items.size(); ++i) {
        for (const std::uint32_t point : items[i]) {
            boxes[i].extend(points[point]);
        }
    }
    return Bvh(boxes);
}

PartIndex make_index(const BuiltPart& part) {
    PartIndex index;
    std::vector<Bounds> boxes;
    for (const Face& face : part.faces) {
        const Triangles& mesh = face.triangles;
        FaceIndex& own = index.faces.emplace_back();
        if (face.surface == Surface::plane) {
            own.border = border_of(mesh);
            own.tree = tree_over(own.border, mesh.points);
        } else {
            own.tree = tree_over(mesh.corners, mesh.points);
        }
        Bounds& box = boxes.emplace_back();
        std::ranges::for_each(mesh.points, [&](const Vec3& point) { box.extend(point); });
    }
    index.tree = Bvh(boxes);
    return index;
}

} // namespace

const PartIndex& index_of(const BuiltPart& part) {
    return part.index.get([&] { return make_index(part); });
}

} // namespace trihedra
