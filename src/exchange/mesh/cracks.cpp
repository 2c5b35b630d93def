#include "exchange/mesh/cracks.hpp"

#include <algorithm>
#include <map>

namespace trihedra {
namespace {

/// Filling takes time by the square of a gap's points.
constexpr std::size_t most_crack_points = 5000;

struct CrackPoint {
    std::uint32_t index;
    Eigen::Vector3f normal;
};

/// By the point at which it starts, each side that a facet would need to have for the mesh to be closed.
std::multimap<std::uint32_t, CrackPoint> missing_sides(const ClosedMesh& mesh) {
    std::multimap<std::pair<std::uint32_t, std::uint32_t>, Eigen::Vector3f> unmatched;
    for (const Facet& facet : mesh.facets) {
        for (std::size_t i = 0; i < 3; ++i) {
            const std::uint32_t to = facet.corners[(i + 1) % 3];
            if (const auto other = unmatched.find({to, facet.corners[i]}); other != unmatched.end()) {
                unmatched.erase(other);
            } else {
                unmatched.emplace(std::pair(facet.corners[i], to), facet.normals[i]);
            }
        }
    }
    std::multimap<std::uint32_t, CrackPoint> missing;
    for (const auto& [side, normal] : unmatched) {
        missing.emplace(side.second, CrackPoint{side.first, normal});
    }
    return missing;
}

/// Cuts off the corner with the shortest diagonal until none is left, which zips a thin gap up along its length.
void fill_crack(ClosedMesh& mesh, std::vector<CrackPoint> loop, double width) {
    const auto point = [&](std::size_t i) -> Vec3 { return mesh.points[loop[i % loop.size()].index].cast<double>(); };
    double length = 0;
    for (std::size_t i = 0; i < loop.size(); ++i) {
        length += (point(i + 1) - point(i)).norm() / 2;
    }
    std::vector<Facet> patch;
    double area = 0;
    while (loop.size() >= 3) {
        const auto diagonal = [&](std::size_t i) { return (point(i + 2) - point(i)).squaredNorm(); };
        std::size_t best = 0;
        for (std::size_t i = 1; i < loop.size(); ++i) {
            best = diagonal(i) < diagonal(best) ? i : best;
        }
        area += (point(best + 1) - point(best)).cross(point(best + 2) - point(best)).norm() / 2;
        Facet& facet = patch.emplace_back();
        for (std::size_t i = 0; i < 3; ++i) {
            facet.corners[i] = loop[(best + i) % loop.size()].index;
            facet.normals[i] = loop[(best + i) % loop.size()].normal;
        }
        loop.erase(loop.begin() + static_cast<std::ptrdiff_t>((best + 1) % loop.size()));
    }
    if (area <= width * length) {
        mesh.facets.insert(mesh.facets.end(), patch.begin(), patch.end());
    }
}

} // namespace

void fill_cracks(ClosedMesh& mesh, double width) {
    // As many sides end at each point as start there, so a walk along them always comes back to a point that it passed.
    std::multimap<std::uint32_t, CrackPoint> missing = missing_sides(mesh);
    std::vector<CrackPoint> walk;
    while (!missing.empty()) {
        if (walk.size() < 2) {
            walk = {{missing.begin()->first, missing.begin()->second.normal}};
        }
        const CrackPoint next = missing.extract(missing.find(walk.back().index)).mapped();
        const auto passed = std::ranges::find(walk, next.index, &CrackPoint::index);
        if (passed != walk.end()) {
            fill_crack(mesh, {passed, walk.end()}, width);
            walk.erase(passed + 1, walk.end());
        } else if (walk.size() < most_crack_points) {
            walk.push_back(next);
        } else {
            return;
        }
    }
}

} // namespace trihedra
