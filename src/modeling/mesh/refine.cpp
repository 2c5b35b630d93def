#include "modeling/mesh/refine.hpp"

#include <map>

namespace trihedra {
namespace {

/// Each round halves the edges that are too far off, so this is far more than a sound face takes.
constexpr int most_rounds = 30;
constexpr std::size_t most_points = 500'000;

/// A mesh that knows the triangle to the left of each edge.
class HalfEdges {
public:
    using Ends = std::pair<std::uint32_t, std::uint32_t>;

    explicit HalfEdges(SurfaceMesh& mesh) : mesh_(mesh) {
        for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
            put(i, mesh.triangles[i]);
        }
    }

    std::vector<Ends> inner_edges() const {
        std::vector<Ends> edges;
        for (const auto& [ends, triangle] : left_) {
            if (ends.first < ends.second && is_inner(ends)) {
                edges.push_back(ends);
            }
        }
        return edges;
    }

    /// Lawson's flips, which end in the Delaunay triangulation.
    void improve() {
        for (std::vector<Ends> pending = inner_edges(); !pending.empty();) {
            const auto [a, b] = pending.back();
            pending.pop_back();
            if (!is_inner({a, b})) {
                continue;
            }
            const std::uint32_t c = apex({a, b});
            const std::uint32_t d = apex({b, a});
            if (angle_at(c, a, b) + angle_at(d, b, a) > pi + 1e-6) {
                const auto [left, right] = take({a, b});
                put(left, {a, d, c});
                put(right, {b, c, d});
                pending.insert(pending.end(), {{a, d}, {d, b}, {b, c}, {c, a}});
            }
        }
    }

    void split(const Ends& edge, std::uint32_t middle) {
        const auto [a, b] = edge;
        const std::uint32_t c = apex({a, b});
        const std::uint32_t d = apex({b, a});
        const auto [left, right] = take(edge);
        const std::size_t end = mesh_.triangles.size();
        mesh_.triangles.resize(end + 2);
        put(left, {a, middle, c});
        put(right, {b, middle, d});
        put(end, {middle, b, c});
        put(end + 1, {middle, a, d});
    }

private:
    bool is_inner(const Ends& edge) const { return left_.contains(edge) && left_.contains({edge.second, edge.first}); }

    std::uint32_t apex(const Ends& edge) const {
        const Corners& corners = mesh_.triangles[left_.at(edge)];
        return corners[0] + corners[1] + corners[2] - edge.first - edge.second;
    }

    double angle_at(std::uint32_t corner, std::uint32_t from, std::uint32_t to) const {
        const Vec2 first = mesh_.parameters[from] - mesh_.parameters[corner];
        const Vec2 second = mesh_.parameters[to] - mesh_.parameters[corner];
        return std::atan2(std::abs(first.x() * second.y() - first.y() * second.x()), first.dot(second));
    }

    /// Removes an edge, and returns the triangles to its left and right.
    std::pair<std::size_t, std::size_t> take(const Ends& edge) {
        const std::size_t left = left_.extract(edge).mapped();
        return {left, left_.extract({edge.second, edge.first}).mapped()};
    }

    void put(std::size_t triangle, Corners corners) {
        mesh_.triangles[triangle] = corners;
        for (std::size_t i = 0; i < 3; ++i) {
            left_[{corners[i], corners[(i + 1) % 3]}] = triangle;
        }
    }

    SurfaceMesh& mesh_;
    std::map<Ends, std::size_t> left_;
};

} // namespace

bool refine(SurfaceMesh& mesh, const std::function<SurfacePoint(const Vec2&)>& surface, double deflection) {
    HalfEdges edges(mesh);
    for (int round = 0; round < most_rounds && mesh.points.size() < most_points; ++round) {
        edges.improve();
        const std::size_t before = mesh.points.size();
        for (const auto& [a, b] : edges.inner_edges()) {
            const Vec2 middle = (mesh.parameters[a] + mesh.parameters[b]) / 2;
            const auto [point, normal] = surface(middle);
            // The chord's ends are taken on the surface, from which points of the boundary may stand off.
            const Vec3 offset = point - (surface(mesh.parameters[a]).at + surface(mesh.parameters[b]).at) / 2;
            if ((normal.isZero() ? offset.norm() : std::abs(offset.dot(normal))) > deflection) {
                mesh.parameters.push_back(middle);
                mesh.points.push_back(point);
                edges.split({a, b}, static_cast<std::uint32_t>(mesh.points.size() - 1));
            }
        }
        if (mesh.points.size() == before) {
            return true;
        }
    }
    return false;
}

} // namespace trihedra
