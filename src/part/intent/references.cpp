#include "part/intent/references.hpp"

#include "part/picking.hpp"

namespace trihedra {
namespace {

/// mm, or a sine. Less is rounding.
constexpr double unseen = 1e-6;
/// mm. A point that is given this near a corner means the corner, however much nearer an edge is.
constexpr double corner_reach = 0.01;

Vec2 seen_in(const Frame& plane, const Vec3& point) {
    return plane.to_local(point).head<2>();
}

PartImage corner_at(const BuiltPart& part, const Vec3& corner, const Frame& plane) {
    std::vector<FaceName> faces;
    for (const Edge& edge : part.edges) {
        if (std::min((edge.points.front() - corner).norm(), (edge.points.back() - corner).norm()) < 1e-4) {
            std::ranges::copy(part.name_of(edge), std::back_inserter(faces));
        }
    }
    std::ranges::sort(faces);
    faces.erase(std::unique(faces.begin(), faces.end()), faces.end());
    faces.resize(std::min<std::size_t>(faces.size(), 3));
    return {Circle{seen_in(plane, corner), 0}, faces};
}

std::optional<PartImage> trace_of(const Face& face, const Frame& plane) {
    const Vec3 normal = plane.axes.transpose() * face.direction;
    if (face.surface != Surface::plane || std::abs(normal.z()) > unseen) {
        return std::nullopt;
    }
    const Vec2 middle = seen_in(plane, face.bounds.center() +
                                           (face.origin - face.bounds.center()).dot(face.direction) * face.direction);
    const Vec2 half = face.bounds.sizes().norm() / 2 * Vec2(-normal.y(), normal.x());
    return PartImage{Line{middle - half, middle + half}, {face.name}};
}

} // namespace

std::optional<PartImage> image_of(const BuiltPart& part, const Edge& edge, const Frame& plane) {
    const auto faces = [&] {
        const EdgeName name = part.name_of(edge);
        return std::vector(name.begin(), name.end());
    };
    if (edge.kind == EdgeKind::line) {
        const Line line{seen_in(plane, edge.points.front()), seen_in(plane, edge.points.back())};
        return PartImage{(line.to - line.from).norm() > unseen ? Curve(line) : Circle{line.from, 0}, faces()};
    }
    const auto is_level = [&](const Vec3& point) {
        return std::abs((point - edge.centre).dot(plane.axes.col(2))) < unseen * (1 + edge.radius);
    };
    if (edge.kind == EdgeKind::circle && std::ranges::all_of(edge.points, is_level)) {
        return PartImage{Circle{seen_in(plane, edge.centre), edge.radius}, faces()};
    }
    return std::nullopt;
}

std::optional<PartImage> image_near(const BuiltPart& part, const Vec3& point, const Frame& plane) {
    constexpr double far = std::numeric_limits<double>::infinity();
    const Edge* nearest_edge = nullptr;
    const Edge* centred_edge = nullptr; ///< set if the nearest point is a centre
    Vec3 nearest_point = Vec3::Zero();
    double edge_distance = far;
    double point_distance = far;
    for (const Edge& edge : part.edges) {
        const auto consider = [&](const Vec3& candidate, const Edge* centred) {
            if (const double distance = (candidate - point).norm(); distance < point_distance) {
                point_distance = distance;
                nearest_point = candidate;
                centred_edge = centred;
            }
        };
        if (edge.kind == EdgeKind::circle) {
            consider(edge.centre, &edge);
        }
        if ((edge.points.front() - edge.points.back()).norm() > unseen) {
            consider(edge.points.front(), nullptr);
            consider(edge.points.back(), nullptr);
        }
        if (const double distance = distance_from(edge, point);
            distance < edge_distance && image_of(part, edge, plane)) {
            edge_distance = distance;
            nearest_edge = &edge;
        }
    }
    if (point_distance < far && point_distance <= std::max(2 * edge_distance, corner_reach)) {
        if (!centred_edge) {
            return corner_at(part, nearest_point, plane);
        }
        const EdgeName name = part.name_of(*centred_edge);
        return image_of(part, *centred_edge, plane)
            .value_or(
                PartImage{Circle{seen_in(plane, nearest_point), centred_edge->radius}, {name.begin(), name.end()}});
    }
    if (const std::optional<Hit> hit =
            edge_distance > corner_reach ? nearest_surface(part, point, edge_distance / 2) : std::nullopt) {
        if (std::optional<PartImage> trace = trace_of(part.faces[hit->face], plane)) {
            return trace;
        }
    }
    return nearest_edge ? image_of(part, *nearest_edge, plane) : std::nullopt;
}

Entity refer_to(const PartImage& image, Intent& intent, std::size_t section) {
    SectionSketch& own = intent.sections[section];
    const auto* line = std::get_if<Line>(&image.curve);
    for (const PartReference& reference : own.references) {
        const Curve& known = *own.sketch.find(reference.curve);
        const Vec2 apart = place_of(known, Entity::Part::whole) - place_of(image.curve, Entity::Part::whole);
        if (reference.faces == image.faces && known.index() == image.curve.index() &&
            (line ? std::abs(cross(apart, (line->to - line->from).normalized())) : apart.norm()) < unseen) {
            return {reference.curve};
        }
    }
    const CurveId id{-++intent.last_fixed};
    own.sketch.fixed.push_back({id, image.curve, image.curve});
    own.references.push_back({id, image.faces});
    return {id};
}

} // namespace trihedra
