#include "part/picking.hpp"

#include "part/part_index.hpp"

#include <limits>

namespace trihedra {
namespace {

/// In barycentric units: keeps a line from slipping between two triangles.
constexpr double seam_overlap = 1e-9;
/// mm. The same, for the border of a flat face.
constexpr double border_overlap = 1e-7;
/// mm. Crossings of one face that lie this close are one, seen from two triangles.
constexpr double same_crossing = 1e-6;
constexpr double infinity = std::numeric_limits<double>::infinity();

using Corners = std::array<std::uint32_t, 3>;

/// The barycentric weights at which a line meets a triangle, unless it is parallel to it or misses.
std::optional<Vec3> weights_at(const Triangles& mesh, const Corners& corners, const Vec3& through,
                               const Vec3& direction) {
    const Vec3 a = mesh.points[corners[0]] - through;
    const Vec3 b = mesh.points[corners[1]] - through;
    const Vec3 c = mesh.points[corners[2]] - through;
    const Vec3 across = c.cross(direction);
    const Vec3 areas(b.dot(across), -a.dot(across), direction.dot(a.cross(b)));
    const Vec3 weights = areas / areas.sum();
    if (weights.minCoeff() < -seam_overlap ||
        square(areas.sum()) <= square(seam_overlap) * (b - a).cross(c - a).squaredNorm()) {
        return std::nullopt;
    }
    return weights;
}

Vec3 blend(const std::vector<Vec3>& values, const Corners& corners, const Vec3& weights) {
    return weights[0] * values[corners[0]] + weights[1] * values[corners[1]] + weights[2] * values[corners[2]];
}

/// By how often a ray from the point crosses the border, seen along the axis that is nearest to the face's normal.
bool is_within_border(const Face& face, const FaceIndex& index, const Vec3& point) {
    int normal = 0;
    face.direction.cwiseAbs().maxCoeff(&normal);
    const int u = (normal + 1) % 3;
    const int v = (normal + 2) % 3;
    const Vec2 at(point[u], point[v]);
    bool inside = false;
    bool on_border = false;
    index.tree.search(
        [&](const Bounds& box) {
            return box.max()[u] >= at.x() - border_overlap && box.max()[v] >= at.y() - border_overlap &&
                   box.min()[v] <= at.y() + border_overlap;
        },
        [&](std::size_t side) {
            const Vec3& from = face.triangles.points[index.border[side][0]];
            const Vec3& to = face.triangles.points[index.border[side][1]];
            const Vec2 a = Vec2(from[u], from[v]) - at;
            const Vec2 b = Vec2(to[u], to[v]) - at;
            if (std::min(a.y(), b.y()) <= border_overlap && std::max(a.y(), b.y()) >= -border_overlap) {
                on_border |= nearest_on_segment<Vec2>(Vec2::Zero(), a, b).squaredNorm() <= square(border_overlap);
                inside ^= (a.y() > 0) != (b.y() > 0) && (cross(a, b) > 0) == (b.y() > 0);
            }
        });
    return inside || on_border;
}

Hit nearest_on(const Face& face, const FaceIndex& index, const Vec3& point, double reach) {
    const Triangles& mesh = face.triangles;
    Hit best{0, point, face.direction, infinity};
    const auto offer = [&](const Vec3& place, const Vec3& normal) {
        if (const double distance = (place - point).norm(); distance < best.distance) {
            best = {0, place, normal.normalized(), distance};
        }
    };
    const auto offer_side = [&](std::uint32_t from, std::uint32_t to) {
        offer(nearest_on_segment(point, mesh.points[from], mesh.points[to]), mesh.normals[from] + mesh.normals[to]);
    };
    const auto offer_triangle = [&](std::size_t triangle) {
        const Corners& corners = mesh.corners[triangle];
        const Vec3& first = mesh.points[corners[0]];
        const Vec3 normal = (mesh.points[corners[1]] - first).cross(mesh.points[corners[2]] - first).normalized();
        if (const auto weights = weights_at(mesh, corners, point, normal)) {
            return offer(blend(mesh.points, corners, *weights), blend(mesh.normals, corners, *weights));
        }
        for (std::size_t i = 0; i < 3; ++i) {
            offer_side(corners[i], corners[(i + 1) % 3]);
        }
    };
    const auto is_near = [&](const Bounds& box) {
        return box.squaredExteriorDistance(point) <= square(std::min(reach, best.distance));
    };
    if (face.surface != Surface::plane) {
        index.tree.search(is_near, offer_triangle);
    } else if (const Vec3 foot = point - (point - face.origin).dot(face.direction) * face.direction;
               is_within_border(face, index, foot)) {
        offer(foot, face.direction);
    } else {
        index.tree.search(is_near, [&](std::size_t side) { offer_side(index.border[side][0], index.border[side][1]); });
    }
    return best;
}

} // namespace

std::vector<Hit> crossings(const BuiltPart& part, const Vec3& through, const Vec3& direction) {
    const PartIndex& index = index_of(part);
    const auto is_met = [ray = Ray(through, direction)](const Bounds& box) {
        return ray.meets(box, -infinity, infinity);
    };
    std::vector<Hit> hits;
    index.tree.search(is_met, [&](std::size_t number) {
        const Face& face = part.faces[number];
        const Triangles& mesh = face.triangles;
        if (face.surface != Surface::plane) {
            index.faces[number].tree.search(is_met, [&](std::size_t triangle) {
                const Corners& corners = mesh.corners[triangle];
                if (const auto weights = weights_at(mesh, corners, through, direction)) {
                    const Vec3 point = blend(mesh.points, corners, *weights);
                    hits.push_back({number, point, blend(mesh.normals, corners, *weights).normalized(),
                                    (point - through).dot(direction)});
                }
            });
        } else if (const double slope = direction.dot(face.direction); std::abs(slope) > seam_overlap) {
            const double distance = (face.origin - through).dot(face.direction) / slope;
            if (const Vec3 point = through + distance * direction; is_within_border(face, index.faces[number], point)) {
                hits.push_back({number, point, face.direction, distance});
            }
        }
    });
    std::ranges::sort(hits, {}, [](const Hit& hit) { return std::pair(hit.distance, hit.face); });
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
    const PartIndex& index = index_of(part);
    std::optional<Hit> best;
    index.tree.search(
        [&](const Bounds& box) { return box.squaredExteriorDistance(point) <= square(reach + same_crossing); },
        [&](std::size_t face) {
            const Hit hit = nearest_on(part.faces[face], index.faces[face], point, reach + same_crossing);
            // Of two faces that are as near, as beside an edge, the later one wins in whatever order they come.
            if (hit.distance < reach || (hit.distance == reach && (!best || face > best->face))) {
                best = hit;
                best->face = face;
                reach = hit.distance;
            }
        });
    return best;
}

bool covers(const BuiltPart& part, const Face& face, const Vec3& point) {
    return is_within_border(face, index_of(part).faces.at(&face - part.faces.data()), point);
}

bool is_sharp(const Edge& edge) {
    const std::size_t middle = edge.points.size() / 2;
    return (edge.inward[0][middle] + edge.inward[1][middle]).norm() > radians(1);
}

double distance_from(const Edge& edge, const Vec3& point) {
    double nearest = std::numeric_limits<double>::infinity();
    for (std::size_t i = 1; i < edge.points.size(); ++i) {
        nearest = std::min(nearest, (nearest_on_segment(point, edge.points[i - 1], edge.points[i]) - point).norm());
    }
    return nearest;
}

const Edge* find_edge(const BuiltPart& part, const EdgeName& name, const Vec3& point) {
    const Edge* best = nullptr;
    double nearest = infinity;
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
