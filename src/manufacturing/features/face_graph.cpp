#include "manufacturing/features/face_graph.hpp"

namespace trihedra::manufacturing {
namespace {

/// As a share of the part's size: above the gaps that exporters leave, and below any size that is designed.
constexpr double length_noise = 1e-5;
/// Exporters fit fillets to their neighbours only this well.
constexpr double tangent_angle = radians(1.5);
constexpr std::size_t probes_per_face = 12;
/// Facets lie within 0.9% of a radius from their surface, and within 0.07% of the part's size from a free one.
constexpr double lift_of_radius = 0.02;
constexpr double lift_of_size = 1e-3;
/// No facet spans more than this about an axis, so a wider gap between points is a gap in the face.
constexpr double widest_facet = radians(17);

bool on_axis(const Vec3& point, const Vec3& origin, const Vec3& axis, double tolerance) {
    return across(point - origin, axis).norm() < tolerance;
}

bool same_surface(const Carrier& a, const Carrier& b, double tolerance) {
    if (a.form != b.form || a.hollow != b.hollow || std::abs(a.radius - b.radius) > tolerance) {
        return false;
    }
    const bool same_origin = (a.origin - b.origin).norm() < tolerance;
    switch (a.form) {
    case Form::plane:
        return same_way(a.axis, b.axis) && std::abs(a.axis.dot(b.origin - a.origin)) < tolerance;
    case Form::cylinder:
        return parallel(a.axis, b.axis) && on_axis(b.origin, a.origin, a.axis, tolerance);
    case Form::cone:
        return same_origin && same_way(a.axis, b.axis) && std::abs(a.half_angle - b.half_angle) < angle_noise;
    case Form::sphere:
        return same_origin;
    case Form::torus:
        return same_origin && parallel(a.axis, b.axis) && std::abs(a.ring - b.ring) < tolerance;
    case Form::free:
        break;
    }
    return false;
}

const Vec3& normal_near(const Triangles& mesh, const Vec3& point) {
    const auto nearest =
        std::ranges::min_element(mesh.points, {}, [&](const Vec3& other) { return (other - point).squaredNorm(); });
    return mesh.normals[nearest - mesh.points.begin()];
}

Link link_across(const FaceGraph& graph, const Edge& edge) {
    const auto [first, second] = edge.faces;
    // A cone has no normal at its apex, where a straight edge may end.
    std::size_t at = edge.points.size() / 2;
    for (const std::size_t face : edge.faces) {
        if (graph[face].form == Form::cone && (edge.points[at] - graph[face].origin).norm() < graph.tolerance) {
            at = 0;
        }
    }
    const Vec3& normal = normal_near(graph.mesh(first), edge.points[at]);
    Link link{.face = second,
              .angle = angle_between(normal, normal_near(graph.mesh(second), edge.points[at])),
              .edge = &edge};
    const bool both_flat = graph[first].form == Form::plane && graph[second].form == Form::plane;
    if (graph[first].surface == graph[second].surface) {
        link.join = Join::flat;
    } else if (link.angle < tangent_angle && !both_flat) {
        link.join = Join::smooth;
    } else {
        link.join = normal.dot(edge.inward[1][at]) < 0 ? Join::convex : Join::concave;
    }
    const Vec3 chord = (edge.points.back() - edge.points.front()).normalized();
    if (std::ranges::all_of(edge.points,
                            [&](const Vec3& p) { return on_axis(p, edge.points.front(), chord, graph.tolerance); }) &&
        edge.kind != EdgeKind::circle) {
        link.along = chord;
    }
    return link;
}

void measure(Node& node, const Triangles& mesh, double size) {
    node.area = area_of(mesh);
    for (const auto& [a, b, c] : mesh.corners) {
        const double area = (mesh.points[b] - mesh.points[a]).cross(mesh.points[c] - mesh.points[a]).norm() / 2;
        node.centre += area / std::max(node.area, 1e-30) * (mesh.points[a] + mesh.points[b] + mesh.points[c]) / 3;
    }
    node.probes = spread_over(mesh, probes_per_face);
    for (SurfacePoint& probe : node.probes) {
        const double radius = node.form == Form::cone || node.form == Form::torus
                                  ? across(probe.point - node.origin, node.axis).norm()
                                  : node.radius;
        const double lift = node.form == Form::free ? infinity : lift_of_radius * radius;
        probe.point += std::clamp(lift, 3 * length_noise * size, lift_of_size * size) * probe.normal;
    }
}

} // namespace

FaceGraph::FaceGraph(std::shared_ptr<const BuiltPart> built, const std::vector<Carrier>& carriers)
    : part(std::move(built)), rays(part->faces), size(part->bounds.diagonal().norm()), tolerance(length_noise * size) {
    for (std::size_t face = 0; face < carriers.size(); ++face) {
        Node& node = nodes.emplace_back(Node{carriers[face]});
        measure(node, mesh(face), size);
        const auto first = std::ranges::find_if(
            nodes, [&](const Node& other) { return &other == &node || same_surface(other, node, tolerance); });
        node.surface = &*first == &node ? face : first->surface;
    }
    for (const Edge& edge : part->edges) {
        Link link = link_across(*this, edge);
        nodes[edge.faces[0]].links.push_back(link);
        link.face = edge.faces[0];
        nodes[edge.faces[1]].links.push_back(link);
    }
}

Range FaceGraph::extent(const Faces& faces, const Vec3& direction) const {
    Range range;
    for (const std::size_t face : faces) {
        for (const Vec3& point : mesh(face).points) {
            range.extend(point.dot(direction));
        }
        // A circle reaches furthest between the points that stand for it.
        for (const Link& link : nodes[face].links) {
            const Edge& edge = *link.edge;
            if (link.bridged || edge.kind != EdgeKind::circle) {
                continue;
            }
            const Vec3 axis = (edge.points[0] - edge.centre).cross(edge.points[1] - edge.centre).normalized();
            if (parallel(direction, axis)) {
                continue;
            }
            const Vec3 outwards = across(direction, axis).normalized() * edge.radius;
            for (const Vec3& furthest : {Vec3(edge.centre + outwards), Vec3(edge.centre - outwards)}) {
                const auto passes = [&](const Vec3& a, const Vec3& b) { return (a - furthest).dot(b - furthest) < 0; };
                if (std::ranges::adjacent_find(edge.points, passes) != edge.points.end()) {
                    range.extend(furthest.dot(direction));
                }
            }
        }
    }
    return range;
}

Bounds FaceGraph::bounds(const Faces& faces, const Frame& frame) const {
    Bounds box;
    for (int axis = 0; axis < 3; ++axis) {
        const Range range = extent(faces, frame.axes.col(axis));
        box.min()[axis] = range.low - frame.origin.dot(frame.axes.col(axis));
        box.max()[axis] = box.min()[axis] + range.size();
    }
    return box;
}

double FaceGraph::area(const Faces& faces) const {
    double sum = 0;
    for (const std::size_t face : faces) {
        sum += nodes[face].area;
    }
    return sum;
}

bool FaceGraph::runs_along(std::size_t face, const Vec3& direction) const {
    return std::ranges::all_of(mesh(face).normals, [&](const Vec3& normal) { return square_to(normal, direction); });
}

bool FaceGraph::looks(std::size_t face, const Vec3& direction) const {
    return nodes[face].form == Form::plane && same_way(nodes[face].axis, direction);
}

bool FaceGraph::turns_about(std::size_t face, const Vec3& origin, const Vec3& axis) const {
    const Node& node = nodes[face];
    if (node.form == Form::free) {
        const Triangles& surface = mesh(face);
        for (std::size_t i = 0; i < surface.points.size(); ++i) {
            if (std::abs(axis.cross(surface.points[i] - origin).dot(surface.normals[i])) > angle_noise * size) {
                return false;
            }
        }
        return true;
    }
    return (node.form == Form::sphere || parallel(node.axis, axis)) &&
           (node.form == Form::plane || on_axis(node.origin, origin, axis, tolerance));
}

double FaceGraph::sweep(const Faces& faces, const Vec3& origin, const Vec3& axis) const {
    const Frame frame = frame_along(axis, Vec3::Zero(), origin);
    std::vector<double> angles;
    for (const std::size_t face : faces) {
        for (const Vec3& point : mesh(face).points) {
            if (const Vec3 local = frame.to_local(point); local.head<2>().norm() > tolerance) {
                angles.push_back(std::atan2(local.y(), local.x()));
            }
        }
    }
    std::ranges::sort(angles);
    double covered = 0;
    for (std::size_t i = 0; i < angles.size(); ++i) {
        const double gap = (i + 1 < angles.size() ? angles[i + 1] : angles.front() + 2 * pi) - angles[i];
        covered += gap < widest_facet ? gap : 0;
    }
    return covered;
}

std::vector<Faces> FaceGraph::connected(const Faces& faces,
                                        const std::function<bool(std::size_t, const Link&)>& joins) const {
    std::vector<bool> waiting(nodes.size());
    for (const std::size_t face : faces) {
        waiting[face] = true;
    }
    std::vector<Faces> sets;
    for (const std::size_t seed : faces) {
        if (!waiting[seed]) {
            continue;
        }
        waiting[seed] = false;
        Faces& set = sets.emplace_back(1, seed);
        for (std::size_t i = 0; i < set.size(); ++i) {
            for (const Link& link : nodes[set[i]].links) {
                if (waiting[link.face] && joins(set[i], link)) {
                    waiting[link.face] = false;
                    set.push_back(link.face);
                }
            }
        }
    }
    return sets;
}

void add_faces(Faces& faces, const Faces& more) {
    for (const std::size_t face : more) {
        if (!holds(faces, face)) {
            faces.push_back(face);
        }
    }
}

} // namespace trihedra::manufacturing
