#include "part/kinds/faceter.hpp"

namespace trihedra {

void Faceter::edge(Polyline3 points) {
    for (Vec3& point : points) {
        point = frame_.to_model(point);
    }
    facets_.edges.push_back(std::move(points));
}

void Faceter::sheet(const std::vector<Polyline3>& rows, bool flipped) {
    Triangles& mesh = facets_.triangles;
    const auto first = static_cast<std::uint32_t>(mesh.points.size());
    const auto width = static_cast<std::uint32_t>(rows.front().size());
    for (const Polyline3& row : rows) {
        for (const Vec3& point : row) {
            mesh.points.push_back(frame_.to_model(point));
            facets_.bounds.extend(mesh.points.back());
        }
    }
    mesh.normals.resize(mesh.points.size(), Vec3::Zero());
    for (auto corner = first; corner + width < mesh.points.size(); ++corner) {
        if ((corner - first + 1) % width != 0) {
            triangle({corner, corner + 1, corner + width + 1}, flipped);
            triangle({corner, corner + width + 1, corner + width}, flipped);
        }
    }
    for (auto i = first; i < mesh.normals.size(); ++i) {
        mesh.normals[i] = mesh.normals[i].isZero() ? Vec3::UnitZ() : mesh.normals[i].normalized();
    }
}

/// It is cut into level trapezoids, which copes with holes.
void Faceter::cap(const Profile& profile, const Frame& place, bool facing_down) {
    std::vector<std::vector<Vec2>> loops{flatten(profile.outer)};
    for (const Path& hole : profile.holes) {
        loops.push_back(flatten(hole));
    }
    std::vector<double> levels;
    for (const auto& loop : loops) {
        edge(lifted(loop, place));
        std::ranges::transform(loop, std::back_inserter(levels), [](const Vec2& point) { return point.y(); });
    }
    std::ranges::sort(levels);
    for (std::size_t i = 1; i < levels.size(); ++i) {
        const double low = levels[i - 1];
        const double high = levels[i];
        const std::vector<Vec2> sides = sides_between(loops, low, high);
        for (std::size_t left = 0; left + 1 < sides.size(); left += 2) {
            sheet({lifted({{sides[left][0], low}, {sides[left + 1][0], low}}, place),
                   lifted({{sides[left][1], high}, {sides[left + 1][1], high}}, place)},
                  facing_down);
        }
    }
}

void Faceter::carry(const Profile& profile, const std::vector<Frame>& stations) {
    cap(profile, stations.front(), true);
    cap(profile, stations.back(), false);
    walls(profile.outer, stations, false);
    for (const Path& hole : profile.holes) {
        walls(hole, stations, true);
    }
}

void Faceter::moved_copy(const Triangles& triangles, const std::function<Vec3(const Vec3&, const Vec3&)>& move) {
    Triangles& mesh = facets_.triangles;
    const auto first = static_cast<std::uint32_t>(mesh.points.size());
    for (std::size_t i = 0; i < triangles.points.size(); ++i) {
        facets_.bounds.extend(mesh.points.emplace_back(move(triangles.points[i], triangles.normals[i])));
    }
    mesh.normals.resize(mesh.points.size(), Vec3::Zero());
    for (const auto& [a, b, c] : triangles.corners) {
        triangle({first + a, first + b, first + c}, false);
    }
    for (std::size_t i = first; i < mesh.normals.size(); ++i) {
        mesh.normals[i].normalize();
    }
    // A reflection turns them over, and a wall is seen from both sides.
    for (const auto& [a, b, c] : triangles.corners) {
        mesh.corners.push_back({first + a, first + c, first + b});
    }
}

Polyline3 Faceter::lifted(const std::vector<Vec2>& points, const Frame& place) {
    Polyline3 result;
    for (const Vec2& point : points) {
        result.push_back(place.to_model({point.x(), point.y(), 0}));
    }
    return result;
}

void Faceter::triangle(std::array<std::uint32_t, 3> corners, bool flipped) {
    Triangles& mesh = facets_.triangles;
    if (flipped) {
        std::swap(corners[1], corners[2]);
    }
    const Vec3& first = mesh.points[corners[0]];
    const Vec3 normal = (mesh.points[corners[1]] - first).cross(mesh.points[corners[2]] - first);
    for (const std::uint32_t corner : corners) {
        mesh.normals[corner] += normal;
    }
    mesh.corners.push_back(corners);
}

void Faceter::walls(const Path& path, const std::vector<Frame>& stations, bool is_hole) {
    const bool clockwise = signed_area(flatten(path)) < 0;
    for (const Curve& curve : path) {
        std::vector<Polyline3> rows;
        Polyline3 rail;
        for (const Frame& station : stations) {
            rows.push_back(lifted(flatten(curve), station));
            rail.push_back(rows.back().front());
        }
        sheet(rows, clockwise != is_hole);
        if (!is_closed(curve)) {
            edge(rail);
        }
    }
}

/// For each side that spans the band, its x at the bottom and at the top; from left to right.
std::vector<Vec2> Faceter::sides_between(const std::vector<std::vector<Vec2>>& loops, double low, double high) {
    std::vector<Vec2> sides;
    const double middle = (low + high) / 2;
    for (const auto& loop : loops) {
        for (std::size_t i = 1; i < loop.size() && high - low > 1e-9; ++i) {
            const Vec2& from = loop[i - 1];
            if ((from.y() < middle) != (loop[i].y() < middle)) {
                const double slope = (loop[i].x() - from.x()) / (loop[i].y() - from.y());
                sides.emplace_back(from.x() + slope * (low - from.y()), from.x() + slope * (high - from.y()));
            }
        }
    }
    std::ranges::sort(sides, {}, [](const Vec2& side) { return side.sum(); });
    return sides;
}

} // namespace trihedra
