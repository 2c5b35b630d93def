#include "manufacturing/features/cavity.hpp"

namespace trihedra::manufacturing {
namespace {

/// A curved face is stood in for by tangent planes about this far apart.
constexpr double tangent_spacing = radians(10);
/// The share of its radius by which a curved face's facets and those planes may differ.
constexpr double facet_slack = 0.02;
/// The same as a share of the part's size, for a face that has no one radius.
constexpr double free_slack = 2e-3;

} // namespace

Openings Openings::beside(const Vec3& direction) const {
    Openings result = *this;
    std::erase_if(result.normals, [&](const Vec3& normal) { return std::abs(normal.dot(direction)) > 0.7; });
    return result;
}

bool Openings::has_opposites() const {
    return std::ranges::any_of(normals, [&](const Vec3& a) {
        return std::ranges::any_of(normals, [&](const Vec3& b) { return same_way(a, -b); });
    });
}

Cavity::Cavity(const FaceGraph& graph, const Faces& faces) : graph_(graph) {
    for (const std::size_t face : faces) {
        const Node& node = graph[face];
        if (node.form == Form::plane) {
            bound(node.origin, node.axis);
            continue;
        }
        const Triangles& mesh = graph.mesh(face);
        const std::ptrdiff_t first = std::ssize(walls_);
        for (std::size_t i = 0; i < mesh.points.size(); ++i) {
            if (std::none_of(walls_.begin() + first, walls_.end(), [&](const Wall& wall) {
                    return wall.normal.dot(mesh.normals[i]) > std::cos(tangent_spacing);
                })) {
                bound(mesh.points[i], mesh.normals[i],
                      node.form == Form::cylinder ? facet_slack * node.radius : free_slack * graph.size);
            }
        }
    }
}

void Cavity::bound(const Vec3& point, const Vec3& normal, double slack) {
    walls_.push_back({normal, normal.dot(point), slack + 2 * graph_.tolerance});
}

bool Cavity::contains(std::size_t face) const {
    // Breaking an edge of a cut draws the faces at its ends out beyond the cut.
    const auto ends_transition = [&](const Vec3& point) {
        return std::ranges::any_of(graph_[face].links, [&](const Link& link) {
            return graph_[link.face].transition && link.join == Join::concave &&
                   std::ranges::any_of(link.edge->points,
                                       [&](const Vec3& p) { return (p - point).norm() < graph_.tolerance; });
        });
    };
    return std::ranges::all_of(graph_.mesh(face).points, [&](const Vec3& point) {
        const auto admits = [&](const Wall& wall) {
            return wall.normal.dot(point) > wall.offset - 2 * graph_.tolerance;
        };
        return std::ranges::all_of(walls_, admits) || ends_transition(point);
    });
}

bool Cavity::contains(const Faces& faces) const {
    return std::ranges::all_of(faces, [this](std::size_t face) { return contains(face); });
}

bool Cavity::keeps(std::vector<Vec3> polygon) const {
    std::vector<Vec3> kept;
    for (const Wall& wall : walls_) {
        const auto depth = [&](const Vec3& point) { return wall.normal.dot(point) - wall.offset - wall.slack; };
        kept.clear();
        for (std::size_t i = 0; i < polygon.size(); ++i) {
            const Vec3& from = polygon[i];
            const Vec3& to = polygon[(i + 1) % polygon.size()];
            if (depth(from) > 0) {
                kept.push_back(from);
            }
            if ((depth(from) > 0) != (depth(to) > 0)) {
                kept.emplace_back(from + (to - from) * depth(from) / (depth(from) - depth(to)));
            }
        }
        if (kept.empty()) {
            return false;
        }
        polygon.swap(kept);
    }
    return true;
}

bool Cavity::is_entered_by(std::size_t face) const {
    const Bounds& box = graph_.part->faces[face].bounds;
    if (std::ranges::any_of(walls_, [&](const Wall& wall) {
            return wall.normal.dot(box.center()) + wall.normal.cwiseAbs().dot(box.sizes()) / 2 <
                   wall.offset + wall.slack;
        })) {
        return false;
    }
    const Triangles& mesh = graph_.mesh(face);
    return std::ranges::any_of(mesh.corners, [&](const auto& corners) {
        return keeps({mesh.points[corners[0]], mesh.points[corners[1]], mesh.points[corners[2]]});
    });
}

bool Cavity::is_empty() const {
    for (std::size_t face = 0; face < graph_.nodes.size(); ++face) {
        if (!graph_[face].transition && is_entered_by(face)) {
            return false;
        }
    }
    return true;
}

Openings Cavity::openings(const Stock& stock) const {
    Openings found;
    for (int side = 0; side < 6; ++side) {
        const int axis = side / 2;
        const Vec3 corner = stock.origin + (side % 2) * stock.size[axis] * stock.axes[axis];
        const Vec3 u = stock.size[(axis + 1) % 3] * stock.axes[(axis + 1) % 3];
        const Vec3 v = stock.size[(axis + 2) % 3] * stock.axes[(axis + 2) % 3];
        if (keeps({corner, corner + u, corner + u + v, corner + v})) {
            found.normals.emplace_back(stock.axes[axis] * (side % 2 == 0 ? -1 : 1));
        }
    }
    return found;
}

} // namespace trihedra::manufacturing
