#include "exchange/mesh/closed_mesh.hpp"

#include "exchange/mesh/cracks.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace trihedra {
namespace {

/// Disjoint sets of indices, each known by its least member.
class Sets {
public:
    explicit Sets(std::size_t count) : parents_(count) { std::iota(parents_.begin(), parents_.end(), 0); }

    std::size_t find(std::size_t member) {
        while (parents_[member] != member) {
            member = parents_[member] = parents_[parents_[member]];
        }
        return member;
    }

    void join(std::size_t a, std::size_t b) {
        const auto [lesser, greater] = std::minmax({find(a), find(b)});
        parents_[greater] = lesser;
    }

private:
    std::vector<std::size_t> parents_;
};

/// Neighbouring faces must agree on a shared point to the last bit, which rounding noise about zero would spoil.
Eigen::Vector3f stored(const Vec3& point) {
    constexpr double steps_per_mm = 1e6;
    return ((point * steps_per_mm).array().round() / steps_per_mm + 0.0).cast<float>();
}

/// Adds faces with one point for each position among them.
void add_welded(ClosedMesh& mesh, const std::vector<Triangles>& faces, const Vec3& origin) {
    std::map<std::array<float, 3>, std::uint32_t> indices;
    const auto index_of = [&](const Eigen::Vector3f& point) {
        const auto [found, is_new] = indices.try_emplace({point.x(), point.y(), point.z()}, mesh.points.size());
        if (is_new) {
            mesh.points.push_back(point);
        }
        return found->second;
    };
    for (const Triangles& triangles : faces) {
        for (const auto& corners : triangles.corners) {
            Facet facet;
            for (std::size_t i = 0; i < 3; ++i) {
                facet.corners[i] = index_of(stored(triangles.points[corners[i]] - origin));
                facet.normals[i] = triangles.normals[corners[i]].cast<float>();
            }
            // Triangles collapse at the pole of a sphere and the tip of a cone.
            if (const auto [a, b, c] = facet.corners; a != b && b != c && c != a) {
                mesh.facets.push_back(facet);
            }
        }
    }
}

// Corners are numbered through the mesh, three to a facet. Each also stands for the side that leaves it.

std::size_t next(std::size_t corner) {
    return corner - corner % 3 + (corner + 1) % 3;
}

std::uint32_t point_of(const ClosedMesh& mesh, std::size_t corner) {
    return mesh.facets[corner / 3].corners[corner % 3];
}

/// Corners by the points from and to which their sides run.
std::multimap<std::pair<std::uint32_t, std::uint32_t>, std::size_t> sides_of(const ClosedMesh& mesh) {
    std::multimap<std::pair<std::uint32_t, std::uint32_t>, std::size_t> sides;
    for (std::size_t side = 0; side < 3 * mesh.facets.size(); ++side) {
        sides.emplace(std::pair(point_of(mesh, side), point_of(mesh, next(side))), side);
    }
    return sides;
}

/// Where a solid touches itself along an edge, four facets meet there, and may be joined around both its ends.
/// A point in the middle gives them somewhere to part. Returns the corners at such points.
std::vector<std::size_t> halve_crowded_edges(ClosedMesh& mesh) {
    const auto sides = sides_of(mesh);
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> middles;
    for (std::size_t side = 0; side < 3 * mesh.facets.size(); ++side) {
        const std::uint32_t from = point_of(mesh, side);
        const std::uint32_t to = point_of(mesh, next(side));
        if (sides.count({from, to}) < 2) {
            continue;
        }
        const auto [middle, is_new] = middles.try_emplace(std::minmax(from, to), mesh.points.size());
        if (is_new) {
            mesh.points.push_back(((mesh.points[from] + mesh.points[to]) / 2).eval());
        }
        Facet& first_half = mesh.facets[side / 3];
        Facet second_half = first_half;
        first_half.corners[next(side) % 3] = second_half.corners[side % 3] = middle->second;
        mesh.facets.push_back(second_half);
    }
    std::vector<std::size_t> corners;
    for (std::size_t corner = 0; corner < 3 * mesh.facets.size(); ++corner) {
        if (point_of(mesh, corner) >= mesh.points.size() - middles.size()) {
            corners.push_back(corner);
        }
    }
    return corners;
}

/// How far the facet of `side` must turn about it, through the material behind it, to lie on the facet of `other`.
double angle_through_material(const ClosedMesh& mesh, std::size_t side, std::size_t other) {
    const auto offset = [&](std::size_t corner) -> Vec3 {
        return mesh.points[point_of(mesh, corner)].cast<double>() - mesh.points[point_of(mesh, side)].cast<double>();
    };
    const Vec3 along = offset(next(side)).normalized();
    const Vec3 outward = along.cross(offset(next(next(side))));
    const Vec3 wing = offset(next(next(other)));
    const double angle = std::atan2(-wing.dot(outward), wing.dot(outward.cross(along)));
    return angle > 1e-6 ? angle : angle + 2 * pi;
}

/// Gives a point to each fan of facets around it. That parts solids which meet only along an edge or at a corner.
ClosedMesh unpinched(const ClosedMesh& mesh) {
    const std::size_t corners = 3 * mesh.facets.size();
    const auto sides = sides_of(mesh);
    Sets fans(corners);
    for (std::size_t side = 0; side < corners; ++side) {
        const auto [first, last] = sides.equal_range({point_of(mesh, next(side)), point_of(mesh, side)});
        const auto opposite = std::min_element(first, last, [&](const auto& a, const auto& b) {
            return angle_through_material(mesh, side, a.second) < angle_through_material(mesh, side, b.second);
        });
        if (opposite != last) {
            fans.join(side, next(opposite->second));
        }
    }
    ClosedMesh parted{.facets = mesh.facets};
    for (std::size_t corner = 0; corner < corners; ++corner) {
        std::uint32_t& point = parted.facets[corner / 3].corners[corner % 3];
        if (const std::size_t first = fans.find(corner); first != corner) {
            point = point_of(parted, first);
        } else {
            parted.points.push_back(mesh.points[point]);
            point = static_cast<std::uint32_t>(parted.points.size() - 1);
        }
    }
    return parted;
}

/// STL and GLB know a point only by its position, so the points at the corners `middles` sink a little into their
/// material.
void separate(ClosedMesh& mesh, const std::vector<std::size_t>& middles) {
    constexpr float least_depth = 1e-3F; // mm
    constexpr float few_last_bits = 1e-6F;
    std::map<std::uint32_t, Eigen::Vector3f> outwards;
    for (const std::size_t corner : middles) {
        outwards.try_emplace(point_of(mesh, corner), Eigen::Vector3f::Zero()).first->second +=
            mesh.facets[corner / 3].normals[corner % 3];
    }
    for (const auto& [index, outward] : outwards) {
        Eigen::Vector3f& point = mesh.points[index];
        point -= outward.normalized() * std::max(least_depth, few_last_bits * point.norm());
    }
}

/// The points from and to which each side runs, sorted.
std::vector<std::pair<std::uint32_t, std::uint32_t>> sorted_sides(const ClosedMesh& mesh) {
    std::vector<std::pair<std::uint32_t, std::uint32_t>> sides(3 * mesh.facets.size());
    for (std::size_t side = 0; side < sides.size(); ++side) {
        sides[side] = {point_of(mesh, side), point_of(mesh, next(side))};
    }
    std::ranges::sort(sides);
    return sides;
}

} // namespace

ClosedMesh closed_mesh(const std::vector<Triangles>& faces, const Vec3& origin, double crack_width) {
    ClosedMesh mesh;
    add_welded(mesh, faces, origin);
    if (!mesh.is_closed()) {
        fill_cracks(mesh, crack_width);
    }
    if (const auto sides = sorted_sides(mesh); std::ranges::adjacent_find(sides) == sides.end()) {
        return mesh;
    }
    const std::vector<std::size_t> middles = halve_crowded_edges(mesh);
    mesh = unpinched(mesh);
    separate(mesh, middles);
    return mesh;
}

bool ClosedMesh::is_closed() const {
    const auto sides = sorted_sides(*this);
    auto returning = sides;
    for (auto& [from, to] : returning) {
        std::swap(from, to);
    }
    std::ranges::sort(returning);
    return !sides.empty() && sides == returning;
}

ClosedMesh::Measures ClosedMesh::measures() const {
    Measures sum;
    for (const Facet& facet : facets) {
        const auto corner = [&](std::size_t i) -> Vec3 {
            return points[facet.corners[i]].cast<double>() - points.front().cast<double>();
        };
        const Vec3 area = (corner(1) - corner(0)).cross(corner(2) - corner(0)) / 2;
        sum.area += area.norm();
        sum.volume += area.dot(corner(0)) / 3;
    }
    return sum;
}

void ClosedMesh::append(const ClosedMesh& other) {
    for (Facet facet : other.facets) {
        for (std::uint32_t& corner : facet.corners) {
            corner += static_cast<std::uint32_t>(points.size());
        }
        facets.push_back(facet);
    }
    points.insert(points.end(), other.points.begin(), other.points.end());
}

} // namespace trihedra
