#include "editor/operations/picks.hpp"

#include <fmt/format.h>

namespace trihedra {
namespace {

/// Of the part's diagonal.
constexpr double pick_reach = 0.1;

tl::unexpected<Failure> nothing_at(const Vec3& point, std::string_view what) {
    return fail("", fmt::format("the part has no {} near [{:g}, {:g}, {:g}]", what, point.x(), point.y(), point.z()));
}

double reach_in(const BuiltPart& part) {
    return part.bounds.isEmpty() ? 0 : pick_reach * part.bounds.diagonal().norm();
}

const Face* round_face_of(const BuiltPart& part, const Edge& edge) {
    const Face& one = part.faces[edge.faces[0]];
    const Face& other = part.faces[edge.faces[1]];
    const Face& rounder = one.surface == Surface::cylinder || other.surface == Surface::plane ? one : other;
    return edge.kind == EdgeKind::circle && rounder.surface != Surface::plane ? &rounder : nullptr;
}

} // namespace

Result<std::vector<Vec3>> places_of(const Arguments& arguments, std::string_view name) {
    const auto given = arguments.find(name);
    if (given == arguments.end()) {
        return fail("", fmt::format(R"(it needs "{}", a place on the part)", name));
    }
    const auto& numbers = std::get<std::vector<double>>(given->second);
    std::vector<Vec3> points;
    for (std::size_t i = 0; i < numbers.size(); i += 3) {
        points.emplace_back(&numbers[i]);
    }
    return points;
}

Result<Hit> face_at(const BuiltPart& part, const Vec3& point) {
    const std::optional<Hit> hit = part.faces.empty() ? std::nullopt : nearest_surface(part, point, reach_in(part));
    return hit ? Result<Hit>(*hit) : nothing_at(point, "face");
}

Result<const Edge*> sharp_edge_at(const BuiltPart& part, const Vec3& point) {
    const auto distance = [&](const Edge& edge) {
        return is_sharp(edge) ? distance_from(edge, point) : std::numeric_limits<double>::infinity();
    };
    const auto nearest = std::ranges::min_element(part.edges, {}, distance);
    return nearest != part.edges.end() && distance(*nearest) <= reach_in(part) ? Result<const Edge*>(&*nearest)
                                                                               : nothing_at(point, "sharp edge");
}

Result<const Face*> round_face_at(const BuiltPart& part, const Vec3& point) {
    const Face* best = nullptr;
    double nearest = reach_in(part);
    if (const Result<Hit> hit = face_at(part, point); hit && part.faces[hit->face].surface != Surface::plane) {
        best = &part.faces[hit->face];
        nearest = hit->distance;
    }
    for (const Edge& edge : part.edges) {
        const Face* face = round_face_of(part, edge);
        if (const double distance = face ? std::min(distance_from(edge, point), (edge.centre - point).norm()) : nearest;
            distance < nearest) {
            best = face;
            nearest = distance;
        }
    }
    return best ? Result<const Face*>(best) : nothing_at(point, "round face or edge");
}

const Face* rim_of(const BuiltPart& part, const FaceName& flat) {
    const Edge* widest = nullptr;
    for (const Edge& edge : part.edges) {
        if (round_face_of(part, edge) && std::ranges::count(part.name_of(edge), flat) > 0 &&
            (!widest || edge.radius > widest->radius)) {
            widest = &edge;
        }
    }
    return widest ? round_face_of(part, *widest) : nullptr;
}

} // namespace trihedra
