#include "manufacturing/features/stock.hpp"
#include "manufacturing/machining/plan.hpp"
#include "manufacturing/machining/view_map.hpp"

#include <numeric>

namespace trihedra::manufacturing {
namespace {

/// Material is out of reach if tools see less than this share of it.
constexpr double reached_share = 0.5;
/// Of the part's size: two meshes of one surface lie closer together than this.
constexpr double facet_gap = 2e-3;

Lump lump_of(const Solid& solid, const FaceGraph& graph) {
    Lump lump{solid.volume};
    double area = 0;
    for (std::size_t face = 0; face < graph.nodes.size(); ++face) {
        const Triangles& mesh = graph.mesh(face);
        const auto first = static_cast<std::uint32_t>(lump.triangles.points.size());
        std::ranges::copy(mesh.points, std::back_inserter(lump.triangles.points));
        std::ranges::copy(mesh.normals, std::back_inserter(lump.triangles.normals));
        for (const auto& [a, b, c] : mesh.corners) {
            lump.triangles.corners.push_back({first + a, first + b, first + c});
        }
        lump.centre += graph[face].area * graph[face].centre;
        area += graph[face].area;
    }
    lump.centre /= std::max(area, 1e-30);
    std::ranges::transform(graph.part->edges, std::back_inserter(lump.edges), &Edge::points);
    return lump;
}

/// The faces of the part that some faces of another solid lie against.
Faces faces_against(const FaceGraph& part, const FaceGraph& solid, const Faces& faces) {
    Faces found;
    for (const std::size_t face : faces) {
        const double gap = solid[face].form == Form::plane ? 10 * part.tolerance : facet_gap * part.size;
        for (const auto& [point, normal] : spread_over(solid.mesh(face), solid[face].probes.size())) {
            if (const auto hit = part.rays.cast(point - gap * normal, normal, 2 * gap);
                hit && hit->normal.dot(normal) < -0.9) {
                add_faces(found, {hit->face});
            }
        }
    }
    return found;
}

/// A ledge may be too narrow for points spread over the floors to find, so the part's own are tried as well.
bool rests_on(const FaceGraph& part, const FaceGraph& solid, const Faces& floors, const Vec3& up) {
    return !faces_against(part, solid, floors).empty() || std::ranges::any_of(part.nodes, [&](const Node& node) {
        return node.form == Form::plane && same_way(node.axis, up) &&
               std::ranges::any_of(node.probes, [&](const SurfacePoint& probe) {
                   const auto hit = solid.rays.cast(probe.point, -up, 10 * part.tolerance);
                   return hit && holds(floors, hit->face);
               });
    });
}

/// The faces of a volume as its tool sees them.
struct Anatomy {
    Faces walls, floors, slopes;
    bool round = false; ///< all turn about one axis along the tool
};

Anatomy dissect(const FaceGraph& solid, const Vec3& up) {
    Anatomy anatomy;
    const auto curved = std::ranges::find_if(
        solid.nodes, [](const Node& node) { return node.form != Form::plane && node.form != Form::free; });
    anatomy.round = curved != solid.nodes.end();
    for (std::size_t face = 0; face < solid.nodes.size(); ++face) {
        anatomy.round = anatomy.round && solid.turns_about(face, curved->origin, up);
        if (!solid.looks(face, up)) {
            (solid.looks(face, -up)       ? anatomy.floors
             : solid.runs_along(face, up) ? anatomy.walls
                                          : anatomy.slopes)
                .push_back(face);
        }
    }
    return anatomy;
}

VolumeClass classify(const Cut& cut, const FaceGraph& solid, const Anatomy& anatomy, const FaceGraph& part) {
    const auto all = [](const Faces& faces, auto test) { return std::ranges::all_of(faces, test); };
    const Faces beneath = faces_against(part, solid, anatomy.slopes);
    const bool blended = all(beneath, [&](std::size_t face) { return part[face].transition; });
    const bool bulges = all(beneath, [&](std::size_t face) { return part[face].hollow; });
    const bool has_core = !all(anatomy.walls, [&](std::size_t face) { return !solid[face].hollow; });
    if (cut.edge_cut || (!beneath.empty() && blended && (!bulges || anatomy.floors.empty()) && cut.floor_radius == 0 &&
                         (!anatomy.round || !bulges || part[beneath.front()].form == Form::cone))) {
        return VolumeClass::edge_cut;
    }
    if (anatomy.round) {
        const bool drilled =
            !anatomy.walls.empty() && all(beneath, [&](std::size_t face) { return part[face].form == Form::cone; });
        return has_core ? VolumeClass::groove : drilled ? VolumeClass::hole : VolumeClass::rotation_pocket;
    }
    if (beneath.empty() || blended || (bulges && !anatomy.floors.empty())) {
        return !rests_on(part, solid, anatomy.floors, cut.direction) && beneath.empty() ? VolumeClass::bottomless_pocket
                                                                                        : VolumeClass::pocket;
    }
    // What runs level across the tool is cut in passes of one profile: along an edge, or between two.
    const Node& first = part[beneath.front()];
    const Vec3 run = first.form == Form::plane ? first.axis.cross(cut.direction).normalized() : first.axis;
    if (run.isZero() || !square_to(run, cut.direction) ||
        !all(beneath, [&](std::size_t face) { return part.runs_along(face, run); })) {
        return VolumeClass::sculpted;
    }
    const bool valley = bulges || !all(beneath, [&](std::size_t face) {
                            return part[face].form != Form::plane || part[face].surface == first.surface;
                        });
    return valley ? VolumeClass::groove : VolumeClass::edge_cut;
}

RemovalVolume removal_volume(const Cut& cut, const FaceGraph& part) {
    const FaceGraph& solid = cut.solid.graph();
    const Anatomy anatomy = dissect(solid, cut.direction);
    RemovalVolume volume{lump_of(cut.solid, solid), classify(cut, solid, anatomy, part)};
    volume.lump.features.assign(cut.features.begin(), cut.features.end());
    volume.depth = bounds_in(cut.solid.shape, frame_along(cut.direction)).sizes().z();
    volume.floor_radius = cut.floor_radius;
    for (const std::size_t face : faces_against(part, solid, anatomy.slopes)) {
        volume.floor_radius = part[face].transition && part[face].hollow
                                  ? std::max(volume.floor_radius, part[face].radius)
                                  : volume.floor_radius;
    }
    const std::vector<TopoDS_Shape> faces = parts_of(cut.solid.shape, TopAbs_FACE);
    for (std::size_t face = 0; face < solid.nodes.size() && volume.kind != VolumeClass::groove; ++face) {
        volume.islands +=
            solid.looks(face, cut.direction) ? static_cast<int>(parts_of(faces[face], TopAbs_WIRE).size()) - 1 : 0;
    }
    return volume;
}

Leftover leftover(const Solid& left, const Machining& machining, const Target& target) {
    const FaceGraph& solid = left.graph();
    Faces all(solid.nodes.size());
    std::iota(all.begin(), all.end(), 0);
    Leftover result{lump_of(left, solid), false, faces_against(target.graph, solid, all)};
    std::vector<Vec3> directions = stock_directions(machining.stock);
    directions.insert(directions.end(), machining.setups.begin(), machining.setups.end());
    for (const MachiningFeature& feature : target.recognition.features) {
        for (const Approach& approach : feature.approaches) {
            add_direction(directions, approach.direction);
        }
    }
    double seen = 0;
    double weight = 0;
    for (const Grain& grain : grains_of(solid)) {
        weight += grain.weight;
        seen +=
            std::ranges::any_of(directions, [&](const Vec3& d) { return target.graph.rays.is_clear(grain.point, d); })
                ? grain.weight
                : 0;
    }
    result.unreachable = seen < reached_share * weight;
    std::set<int> features;
    for (const std::size_t face : result.faces) {
        features.insert(target.graph.part->faces[face].name.feature.number);
    }
    result.lump.features.assign(features.begin(), features.end());
    return result;
}

} // namespace

std::string_view class_name(VolumeClass kind) {
    constexpr std::array names{"hole",     "pocket",          "bottomless_pocket", "groove",
                               "edge_cut", "rotation_pocket", "sculpted"};
    return names.at(static_cast<std::size_t>(kind));
}

std::string_view mrsev_name(VolumeClass kind) {
    return kind <= VolumeClass::bottomless_pocket ? "linear_sweep"
           : kind == VolumeClass::sculpted        ? "none"
                                                  : class_name(kind);
}

Machining describe(const Plan& plan, const Target& target) {
    const Mat3& axes = plan.frame.axes;
    Machining machining{
        {plan.frame.to_model(plan.box.min()), {axes.col(0), axes.col(1), axes.col(2)}, plan.box.sizes()}};
    machining.to_remove = std::max(0.0, plan.stock.volume - plan.part.volume);
    machining.updates = plan.updates;
    for (const Cut& cut : plan.cuts) {
        add_direction(machining.setups, cut.direction);
        machining.volumes.push_back(removal_volume(cut, target.graph));
        machining.volumes.back().setup = machining.setups.size() - 1;
    }
    for (const Solid& solid : plan.left) {
        machining.left.push_back(leftover(solid, machining, target));
    }
    std::ranges::stable_sort(machining.left, std::greater(), [](const Leftover& left) { return left.lump.volume; });
    return machining;
}

} // namespace trihedra::manufacturing
