#include "manufacturing/features/survey.hpp"
#include "manufacturing/machining/cutting_order.hpp"

namespace trihedra::manufacturing {
namespace {

/// The share of a feature's surface that may seem hidden, because of facets at its rim.
constexpr double hidden_noise = 0.02;
/// Interpolated normals of a wall stray this far to either side.
constexpr double normal_noise = 0.02;

bool is_reachable(const FaceGraph& graph, const Faces& faces, const Vec3& direction) {
    double hidden = 0;
    const double allowed = hidden_noise * graph.area(faces);
    for (const std::size_t face : faces) {
        for (const SurfacePoint& probe : graph[face].probes) {
            if (probe.normal.dot(direction) < -normal_noise || !graph.rays.is_clear(probe.point, direction)) {
                hidden += graph[face].area / static_cast<double>(graph[face].probes.size());
            }
            if (hidden > allowed) {
                return false;
            }
        }
    }
    return true;
}

bool faces_towards(const Node& node, const Vec3& direction) {
    return std::ranges::any_of(node.probes,
                               [&](const SurfacePoint& p) { return p.normal.dot(direction) > normal_noise; });
}

/// The neighbours across outside corners that look straight that way, or failing those, partly that way.
Faces neighbours_facing(const FaceGraph& graph, const Faces& faces, const Vec3& direction) {
    Faces straight;
    Faces partly;
    for (const std::size_t face : faces) {
        for (const Link& link : graph[face].links) {
            if (link.join == Join::convex && !holds(faces, link.face) && faces_towards(graph[link.face], direction)) {
                add_faces(graph.looks(link.face, direction) ? straight : partly, {link.face});
            }
        }
    }
    return straight.empty() ? partly : straight;
}

/// The deepest of its own faces that look towards the tool.
Faces bottom_of(const FaceGraph& graph, Faces faces, const Vec3& direction) {
    const double deepest = graph.extent(faces, direction).low;
    std::erase_if(faces, [&](std::size_t face) {
        return !faces_towards(graph[face], direction) ||
               graph.extent({face}, direction).low > deepest + graph.tolerance;
    });
    return faces;
}

/// The face that a boss or an island stands on.
Faces ground_of(const FaceGraph& graph, const Faces& faces, const Vec3& direction) {
    Faces ground;
    for (const std::size_t face : faces) {
        for (const Link& link : graph[face].links) {
            if (link.join == Join::concave && graph.looks(link.face, direction)) {
                add_faces(ground, {link.face});
            }
        }
    }
    return ground;
}

MachiningFeature with_approaches(const Survey& survey, const Match& match) {
    const FaceGraph& graph = survey.graph;
    MachiningFeature feature = match.feature;
    std::ranges::sort(feature.faces);
    for (const std::size_t face : feature.faces) {
        feature.centre += graph[face].area / std::max(graph.area(feature.faces), 1e-30) * graph[face].centre;
    }
    const bool protrudes = feature.type == FeatureType::boss || feature.type == FeatureType::island;
    for (const std::vector<Vec3>& directions : {match.directions, stock_directions(survey.stock)}) {
        for (const Vec3& direction : directions) {
            if (!is_reachable(graph, feature.faces, direction)) {
                continue;
            }
            Approach approach{direction, neighbours_facing(graph, feature.faces, direction)};
            approach.opens_to = protrudes       ? ground_of(graph, feature.faces, direction)
                                : match.through ? Faces()
                                                : bottom_of(graph, feature.faces, direction);
            if (approach.opens_to.empty()) {
                approach.opens_to = neighbours_facing(graph, feature.faces, -direction);
            }
            feature.approaches.push_back(std::move(approach));
        }
        if (!feature.approaches.empty()) {
            break;
        }
    }
    return feature;
}

/// An edge is broken once the faces beside it are there. Any other cut needs the face that it starts from.
Faces faces_needed(const FaceGraph& graph, const MachiningFeature& feature) {
    using enum FeatureType;
    if (feature.type == island) {
        return feature.approaches.empty() ? Faces() : feature.approaches.front().opens_to;
    }
    if (feature.type != fillet && feature.type != chamfer && feature.type != obtuse_chamfer && !feature.turned) {
        return feature.approaches.empty() ? Faces() : feature.approaches.front().starts_from;
    }
    Faces beside;
    for (const std::size_t face : feature.faces) {
        for (const Link& link : graph[face].links) {
            add_faces(beside, {link.face});
        }
    }
    return beside;
}

} // namespace

std::vector<MachiningFeature> approach_and_order(const Survey& survey) {
    const FaceGraph& graph = survey.graph;
    std::vector<MachiningFeature> features;
    features.reserve(survey.matches.size());
    for (const Match& match : survey.matches) {
        features.push_back(with_approaches(survey, match));
    }
    // Where nothing else decides, large cuts come first. Rounding keeps the order of equal ones free of noise.
    const auto rank = [&](const MachiningFeature& feature) {
        const Vec3 at = (survey.stock.frame().to_local(feature.position) / (100 * graph.tolerance)).array().round();
        double size = 0;
        for (const Measure& measure : feature.dimensions) {
            size += measure.name.ends_with("angle") ? 0 : measure.value;
        }
        return std::tuple(feature.type == FeatureType::fillet, -std::round(size / (100 * graph.tolerance)),
                          feature.type, at.x(), at.y(), at.z());
    };
    std::ranges::stable_sort(features, {}, rank);
    for (MachiningFeature& feature : features) {
        require_before(features, feature, faces_needed(graph, feature));
    }
    return in_cutting_order(std::move(features));
}

} // namespace trihedra::manufacturing
