#include "manufacturing/features/chamfers.hpp"
#include "manufacturing/features/outline_rules.hpp"

namespace trihedra::manufacturing {
namespace {

using enum FeatureType;

/// Of the feature's own faces, and of as much of a shared face as lies within it.
Bounds bounds_of(const Survey& survey, const Subgraph& subgraph, const Section& section, const Frame& frame) {
    const FaceGraph& graph = survey.graph;
    Bounds box = graph.bounds(subgraph.faces, frame);
    if (subgraph.shared) {
        for (const Vec3& point : graph.mesh(*subgraph.shared).points) {
            if (std::ranges::all_of(subgraph.faces, [&](std::size_t face) {
                    return graph[face].form == Form::plane &&
                           graph[face].axis.dot(point - graph[face].origin) > -graph.tolerance;
                })) {
                box.extend(frame.to_local(point));
            }
        }
    }
    // A chamfer on one wall draws its neighbours out behind it.
    for (const SectionWall& side : section.convex ? section.flats : std::vector<SectionWall>()) {
        const Vec3 at = frame.to_local(graph[side.faces.front()].origin);
        for (int axis = 0; axis < 2; ++axis) {
            if (parallel(side.normal, frame.axes.col(axis))) {
                (side.normal.dot(frame.axes.col(axis)) > 0 ? box.min() : box.max())[axis] = at[axis];
            }
        }
    }
    return box;
}

/// The way an open outline faces. Its walls' normals add up to that of the chord across its mouth.
Vec3 mouth_of(const Survey& survey, const Section& section) {
    const FaceGraph& graph = survey.graph;
    if (const SectionWall* base = channel_base(graph, section)) {
        return base->normal;
    }
    Vec3 sum = Vec3::Zero();
    for (const std::size_t wall : section.walls()) {
        for (const SurfacePoint& probe : graph[wall].probes) {
            sum += graph[wall].area * probe.normal;
        }
    }
    for (const SectionWall& a : section.flats) {
        for (const SectionWall& b : section.flats) {
            sum = same_way(a.normal, -b.normal) && section.sides() == 3 ? across(sum, a.normal) : sum;
        }
    }
    const Vec3 nearest =
        std::ranges::max(stock_directions(survey.stock), {}, [&](const Vec3& d) { return d.dot(sum); });
    const bool square = section.flats.size() > 2 || !section.rounds.empty();
    const bool fits = section.flats.empty() || !square || is_aligned(survey.stock, section.flats.front().normal);
    return square_to(nearest, section.axis) && fits ? nearest
           : sum.isZero()                           ? section.axis.unitOrthogonal()
                                                    : sum.normalized();
}

const SectionWall* largest_flat(const FaceGraph& graph, const Section& section) {
    const auto side = std::ranges::max_element(section.flats, {}, [&](const SectionWall& s) {
        return graph.extent(s.faces, s.normal.cross(section.axis)).size();
    });
    return side == section.flats.end() ? nullptr : &*side;
}

void measure_closed(Match& match, const Survey& survey, const Subgraph& subgraph, const Section& section) {
    const SectionWall* side = largest_flat(survey.graph, section);
    const Frame frame = frame_along(section.axis, side ? side->normal : survey.stock.axes[0]);
    const Bounds box = bounds_of(survey, subgraph, section, frame);
    MachiningFeature& feature = match.feature;
    feature.dimensions = {{"length", box.sizes().head<2>().maxCoeff()},
                          {"width", box.sizes().head<2>().minCoeff()},
                          {"height", box.sizes().z()}};
    if (feature.section == "obround" || feature.section == "circular") {
        feature.dimensions.push_back({"radius", section.rounds.front().radius});
    }
    feature.position = frame.to_model({box.center().x(), box.center().y(), box.max().z()});
    match.through = !section.blind();
    match.directions = match.through ? std::vector<Vec3>{section.axis, -section.axis} : std::vector<Vec3>{section.axis};
}

void measure_step(Match& match, const Survey& survey, const Subgraph& subgraph, const Section& section) {
    const FaceGraph& graph = survey.graph;
    MachiningFeature& feature = match.feature;
    const SectionWall& side = *largest_flat(graph, section);
    const bool square =
        feature.section == "rectangular" || feature.section == "face" || !is_aligned(survey.stock, section.axis);
    const Vec3& level = survey.stock.axes[parallel(survey.stock.axes[0], section.axis) ? 1 : 0];
    const Frame frame = frame_along(section.axis, square ? side.normal : level);
    const Bounds box = bounds_of(survey, subgraph, section, frame);
    std::array<double, 3> size{box.sizes().head<2>().maxCoeff(), box.sizes().head<2>().minCoeff(), box.sizes().z()};
    if (feature.section == "face") {
        // It has no wall, so its depth is measured from the stock.
        const Vec3 far = survey.stock.frame().to_model(survey.stock.size);
        size = {box.sizes().tail<2>().maxCoeff(), box.sizes().tail<2>().minCoeff(),
                std::max(side.normal.dot(far), side.normal.dot(survey.stock.origin)) - box.min().x()};
    } else if (!section.blind()) {
        std::ranges::rotate(size, size.end() - 1);
    } else if (feature.type == blind_step && feature.section == "rectangular") {
        std::ranges::sort(size, std::greater());
    }
    feature.dimensions = {{"length", size[0]}, {"width", size[1]}, {"height", size[2]}};
    if (feature.type == slant_step) {
        const double slant = section.blind() ? angle_between(side.normal, level)
                                             : angle_between(section.flats[0].normal, section.flats[1].normal);
        feature.dimensions.push_back({"angle", degrees(std::abs(std::remainder(slant, pi / 2)))});
    }
    feature.position = least_corner(box, frame, survey.stock);
    // The largest face is the floor of the shallowest cut.
    Faces faces = subgraph.all();
    std::ranges::stable_sort(faces, std::greater(), [&](std::size_t face) { return graph[face].area; });
    for (const std::size_t face : faces) {
        if (square || is_aligned(survey.stock, graph[face].axis)) {
            add_direction(match.directions, graph[face].axis);
        }
    }
}

void measure_channel(Match& match, const Survey& survey, const Subgraph& subgraph, const Section& section) {
    const FaceGraph& graph = survey.graph;
    MachiningFeature& feature = match.feature;
    const Vec3 mouth = mouth_of(survey, section);
    const Frame frame = frame_along(section.axis, mouth);
    const Bounds box = bounds_of(survey, subgraph, section, frame);
    // A plain blind slot is open along two directions, and is cut from the one in which it is shallower.
    const bool from_end =
        feature.type == blind_slot && (feature.section == "round_end" || box.sizes().z() < box.sizes().x());
    feature.dimensions = {{"length", box.sizes()[from_end ? 0 : 2]},
                          {"width", box.sizes().y()},
                          {"height", box.sizes()[from_end ? 2 : 0]}};
    feature.position = least_corner(box, frame, survey.stock);
    const auto add = [&](const char* name, double value) { feature.dimensions.push_back({name, value}); };
    const auto width = [&](const Faces& faces) { return graph.extent(faces, frame.axes.col(1)).size(); };
    if (!section.rounds.empty()) {
        add("radius", section.rounds.front().radius);
    } else if (feature.section == "triangular") {
        add("angle", 180 - degrees(angle_between(section.flats[0].normal, section.flats[1].normal)));
    } else if (const SectionWall* base = channel_base(graph, section); base && feature.section == "trapezoidal") {
        const SectionWall& wall = section.flats[base == section.flats.data() ? 1 : 0];
        const double angle = pi - angle_between(base->normal, wall.normal);
        add("floor_width", width(base->faces));
        add("mouth_width", width(base->faces) - 2 * box.sizes().x() / std::tan(angle));
        add("angle", degrees(angle));
    } else if (feature.section == "t_shaped") {
        const SectionWall& roof =
            std::ranges::min(section.flats, {}, [&](const SectionWall& s) { return s.normal.dot(mouth); });
        const double level = graph[roof.faces.front()].origin.dot(mouth);
        Faces neck = section.walls();
        std::erase_if(neck, [&](std::size_t face) { return graph[face].centre.dot(mouth) < level + graph.tolerance; });
        add("neck_width", width(neck));
        add("neck_height", box.max().x() - level);
    }
    // A cutter that is wider than the mouth has to come in at an end.
    const bool undercut =
        std::ranges::any_of(section.flats, [&](const SectionWall& s) { return s.normal.dot(mouth) < -angle_noise; });
    match.through = undercut && !section.blind();
    if (!undercut) {
        match.directions.push_back(mouth);
    }
    if (section.blind() || undercut) {
        match.directions.insert(from_end ? match.directions.begin() : match.directions.end(), section.axis);
    }
    if (match.through) {
        match.directions.emplace_back(-section.axis);
    }
}

} // namespace

Match measure_outline(const Survey& survey, const Subgraph& subgraph, const Section& section, const Kind& kind) {
    Match match{{kind.type, kind.section, subgraph.all()}};
    switch (kind.type) {
    case chamfer: {
        const Vec3& normal = section.flats.front().normal;
        std::vector<Vec3> sides = stock_directions(survey.stock);
        std::ranges::stable_sort(sides, std::greater(), [&](const Vec3& side) { return side.dot(normal); });
        return flat_chamfer(survey, subgraph.faces, section.axis, sides[0], sides[1]);
    }
    case pocket:
    case triangular_hole:
    case multi_facet_hole:
        measure_closed(match, survey, subgraph, section);
        break;
    case step:
    case blind_step:
    case slant_step:
        measure_step(match, survey, subgraph, section);
        break;
    default:
        measure_channel(match, survey, subgraph, section);
    }
    return match;
}

} // namespace trihedra::manufacturing
