#include "part/picking.hpp"

#include <limits>

namespace trihedra {
namespace {

/// In barycentric units: keeps a line from slipping between two triangles.
constexpr double seam_overlap = 1e-9;
/// mm. Crossings of one face that lie this close are one, seen from two triangles.
constexpr double same_crossing = 1e-6;

/// mm. How far the corners of an imported face may stray from its surface.
constexpr double off_surface = 0.02;
constexpr double least_slope = 1e-3;

using Corners = std::array<std::uint32_t, 3>;

bool line_meets(const Bounds& bounds, const Vec3& through, const Vec3& direction) {
    // The sphere round the box, and a little for rounding.
    return (bounds.center() - through).cross(direction).squaredNorm() <= 0.2501 * bounds.diagonal().squaredNorm();
}

/// The barycentric weights at which a line meets a triangle's plane, unless it is parallel to it or clearly misses.
std::optional<Vec3> weights_at(const Triangles& mesh, const Corners& corners, const Vec3& through,
                               const Vec3& direction) {
    const Vec3 a = mesh.points[corners[0]] - through;
    const Vec3 b = mesh.points[corners[1]] - through;
    const Vec3 c = mesh.points[corners[2]] - through;
    const Vec3 across = c.cross(direction);
    const double first = b.dot(across);
    const double second = -a.dot(across);
    const double third = direction.dot(a.cross(b));
    const double slack = 2 * seam_overlap * std::abs(first + second + third);
    if (std::min({first, second, third}) < -slack && std::max({first, second, third}) > slack) {
        return std::nullopt;
    }
    const Vec3 areas(first, second, third);
    if (square(areas.sum()) <= square(seam_overlap) * (b - a).cross(c - a).squaredNorm()) {
        return std::nullopt;
    }
    return areas / areas.sum();
}

Vec3 blend(const std::vector<Vec3>& values, const Corners& corners, const Vec3& weights) {
    return weights[0] * values[corners[0]] + weights[1] * values[corners[1]] + weights[2] * values[corners[2]];
}

/// Whether a triangle lies wholly beyond a box along some axis. A face with many holes has thousands of triangles, and
/// this rules nearly all of them out for a tenth of the cost of testing them.
inline bool is_beyond(const Triangles& mesh, const Corners& corners, const Bounds& box) {
    const double* a = mesh.points[corners[0]].data();
    const double* b = mesh.points[corners[1]].data();
    const double* c = mesh.points[corners[2]].data();
    for (int axis = 0; axis < 3; ++axis) {
        if (std::max(a[axis], std::max(b[axis], c[axis])) < box.min()[axis] ||
            std::min(a[axis], std::min(b[axis], c[axis])) > box.max()[axis]) {
            return true;
        }
    }
    return false;
}

Bounds around(const Vec3& point, double reach) {
    return {point - Vec3::Constant(reach), point + Vec3::Constant(reach)};
}

/// Where a line can meet a face, as nearly as is known without its triangles.
Bounds meeting_place(const Face& face, const Vec3& through, const Vec3& direction) {
    const double slope = direction.dot(face.direction);
    if (const Vec3 across = direction.cross(face.direction);
        face.surface == Surface::cylinder &&
        std::abs((through - face.origin).dot(across)) >= (face.radius + off_surface) * across.norm()) {
        return {}; // it passes by, or runs along the axis
    }
    if (face.surface != Surface::plane || std::abs(slope) < least_slope) {
        return face.bounds;
    }
    return around(through + direction * (face.origin - through).dot(face.direction) / slope,
                  off_surface / std::abs(slope));
}

Hit nearest_on(const Face& face, const Vec3& point, double reach) {
    if (const Vec3 foot = point - (point - face.origin).dot(face.direction) * face.direction;
        face.surface == Surface::plane && covers(face, foot)) {
        return {0, foot, face.direction, (point - foot).norm()};
    }
    const Triangles& mesh = face.triangles;
    Hit best{0, point, face.direction, std::numeric_limits<double>::infinity()};
    const auto offer = [&](const Vec3& place, const Vec3& normal) {
        if (const double distance = (place - point).norm(); distance < best.distance) {
            best = {0, place, normal.normalized(), distance};
        }
    };
    for (const Corners& corners : mesh.corners) {
        if (is_beyond(mesh, corners, around(point, std::min(reach, best.distance)))) {
            continue;
        }
        const Vec3& first = mesh.points[corners[0]];
        const Vec3 normal = (mesh.points[corners[1]] - first).cross(mesh.points[corners[2]] - first).normalized();
        if (const auto weights = weights_at(mesh, corners, point, normal); weights && weights->minCoeff() >= 0) {
            offer(blend(mesh.points, corners, *weights), blend(mesh.normals, corners, *weights));
            continue;
        }
        for (std::size_t i = 0; i < 3; ++i) {
            const std::uint32_t from = corners[i];
            const std::uint32_t to = corners[(i + 1) % 3];
            offer(nearest_on_segment(point, mesh.points[from], mesh.points[to]), mesh.normals[from] + mesh.normals[to]);
        }
    }
    return best;
}

} // namespace

std::vector<Hit> crossings(const BuiltPart& part, const Vec3& through, const Vec3& direction) {
    std::vector<Hit> hits;
    for (std::size_t face = 0; face < part.faces.size(); ++face) {
        if (!line_meets(part.faces[face].bounds, through, direction)) {
            continue;
        }
        const Bounds place = meeting_place(part.faces[face], through, direction);
        if (place.isEmpty() || !place.intersects(part.faces[face].bounds)) {
            continue;
        }
        const Triangles& mesh = part.faces[face].triangles;
        for (const Corners& corners : mesh.corners) {
            const auto weights =
                is_beyond(mesh, corners, place) ? std::nullopt : weights_at(mesh, corners, through, direction);
            if (weights && weights->minCoeff() >= -seam_overlap) {
                const Vec3 point = blend(mesh.points, corners, *weights);
                hits.push_back({face, point, blend(mesh.normals, corners, *weights).normalized(),
                                (point - through).dot(direction)});
            }
        }
    }
    std::ranges::sort(hits, {}, &Hit::distance);
    const auto repeats = std::ranges::unique(
        hits, [](const Hit& a, const Hit& b) { return a.face == b.face && b.distance - a.distance < same_crossing; });
    hits.erase(repeats.begin(), repeats.end());
    return hits;
}

std::optional<Hit> seen_at(const BuiltPart& part, const Vec3& point, const Vec3& towards_eye) {
    const std::vector<Hit> hits = crossings(part, point, -towards_eye);
    return hits.empty() ? std::nullopt : std::optional(hits.front());
}

std::optional<Hit> nearest_surface(const BuiltPart& part, const Vec3& point, double reach) {
    std::optional<Hit> best;
    for (std::size_t face = 0; face < part.faces.size(); ++face) {
        if (part.faces[face].bounds.squaredExteriorDistance(point) > square(reach)) {
            continue;
        }
        if (const Hit hit = nearest_on(part.faces[face], point, reach); hit.distance <= reach) {
            best = hit;
            best->face = face;
            reach = hit.distance;
        }
    }
    return best;
}

bool covers(const Face& face, const Vec3& point) {
    const Bounds place = meeting_place(face, point, face.direction);
    return place.intersects(face.bounds) && std::ranges::any_of(face.triangles.corners, [&](const Corners& corners) {
               const auto weights = is_beyond(face.triangles, corners, place)
                                        ? std::nullopt
                                        : weights_at(face.triangles, corners, point, face.direction);
               return weights && weights->minCoeff() >= -seam_overlap;
           });
}

const Edge* find_edge(const BuiltPart& part, const EdgeName& name, const Vec3& point) {
    const Edge* best = nullptr;
    double nearest = std::numeric_limits<double>::infinity();
    for (const Edge& edge : part.edges) {
        if (part.name_of(edge) != name) {
            continue;
        }
        for (std::size_t i = 1; i < edge.points.size(); ++i) {
            const double distance = (nearest_on_segment(point, edge.points[i - 1], edge.points[i]) - point).norm();
            if (distance < nearest) {
                nearest = distance;
                best = &edge;
            }
        }
    }
    return best;
}

} // namespace trihedra
