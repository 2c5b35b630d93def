#include "manufacturing/moulding/walls.hpp"

#include <fmt/format.h>

namespace trihedra::manufacturing {
namespace {

/// About this many points cover a square as wide as the part, within limits for each face.
constexpr double points_per_square = 1500;
constexpr double fewest_points = 16;
constexpr double most_points = 300;
/// The two sides of a wall are at most this far from parallel.
constexpr double widest_wedge = radians(30);
/// A chord is a wall's thickness unless one across it is shorter than this share of it.
constexpr double shortest_cross_chord = 0.95;
/// Multiples of the usual thickness. A thicker wall sinks as it cools. Ribs are meant to be about half as thick as
/// their wall, so only one thinner than that is slow to fill.
constexpr double thickest_wall = 1.25;
constexpr double thinnest_wall = 0.4;
/// A face is uneven once this share of the points that measure it are.
constexpr double uneven_share = 0.1;
/// Multiples of its own thickness. A flat wall warps if it runs on for longer with nothing across it, unless it is so
/// low that it is a rib itself.
constexpr double longest_free_span = 30;
constexpr double lowest_wall = 5;
/// A rib stiffens a wall if it crosses this share of it.
constexpr double least_rib_share = 0.3;

struct Gauge {
    double thickness = 0;
    double area = 0; ///< that it stands for
    std::size_t opposite = 0;
    Vec3 at;
};

/// Nothing where the face is a wall's rim, and the chord runs the length of the wall.
std::optional<Gauge> gauge(const FaceGraph& graph, const SurfacePoint& from) {
    const Vec3 start = from.point - graph.tolerance * from.normal;
    const auto hit = graph.rays.cast(start, -from.normal);
    if (!hit || angle_between(hit->normal, -from.normal) > widest_wedge) {
        return std::nullopt;
    }
    const double thickness = hit->distance + graph.tolerance;
    const Vec3 middle = from.point - thickness / 2 * from.normal;
    const Frame frame = frame_along(from.normal, Vec3::UnitX());
    constexpr int cross_chords = 6;
    for (int i = 0; i < cross_chords; ++i) {
        const Vec3 way = frame.axes * Vec3(std::cos(pi * i / cross_chords), std::sin(pi * i / cross_chords), 0);
        const auto ahead = graph.rays.cast(middle, way, thickness);
        const auto behind = ahead ? graph.rays.cast(middle, -way, thickness) : std::nullopt;
        if (behind && ahead->distance + behind->distance < shortest_cross_chord * thickness) {
            return std::nullopt;
        }
    }
    return Gauge{thickness, 0, hit->face, from.point};
}

/// By area.
Gauge median(std::vector<Gauge> gauges) {
    std::ranges::sort(gauges, {}, &Gauge::thickness);
    double ahead = 0;
    for (const Gauge& one : gauges) {
        ahead += one.area / 2;
    }
    const auto middle = std::ranges::find_if(gauges, [&](const Gauge& one) { return (ahead -= one.area) <= 0; });
    return middle == gauges.end() ? Gauge() : *middle;
}

void find_uneven(const FaceGraph& graph, const std::vector<std::vector<Gauge>>& gauges, Moulding& moulding) {
    for (const bool thick : {true, false}) {
        std::vector<MouldingFault> faults;
        for (std::size_t face = 0; face < gauges.size(); ++face) {
            std::vector<Gauge> odd;
            std::ranges::copy_if(gauges[face], std::back_inserter(odd), [&](const Gauge& one) {
                const double ratio = one.thickness / moulding.wall_thickness;
                return thick ? ratio > thickest_wall : ratio < thinnest_wall;
            });
            if (odd.size() < 2 || odd.size() < uneven_share * gauges[face].size()) {
                continue;
            }
            const Gauge usual = median(odd);
            // Both sides of a wall, and the pieces of a round one, are one fault.
            const auto known = std::ranges::find_if(faults, [&](const MouldingFault& fault) {
                return std::abs(fault.dimensions[0].value / usual.thickness - 1) < uneven_share &&
                       (holds(fault.faces, usual.opposite) ||
                        std::ranges::any_of(graph[face].links,
                                            [&](const Link& link) { return holds(fault.faces, link.face); }));
            });
            if (known != faults.end()) {
                known->faces.push_back(face);
                continue;
            }
            faults.push_back(
                {FaultKind::uneven_wall,
                 {face},
                 usual.at,
                 {{"thickness", usual.thickness}, {"usual_thickness", moulding.wall_thickness}},
                 fmt::format("{} to about {:.3g} mm", thick ? "core it out" : "thicken it", moulding.wall_thickness)});
        }
        std::ranges::move(faults, std::back_inserter(moulding.faults));
    }
}

struct Spans {
    double longest = 0;
    bool ribbed = false; ///< something stands between the wall's ends
};

/// Of the stretches along the wall between the things that stand across it.
Spans free_spans(const FaceGraph& graph, const Faces& sides, const Vec3& along, const Vec3& crosswise,
                 double thickness) {
    const Range whole = graph.extent({sides.front()}, along);
    const double width = graph.extent({sides.front()}, crosswise).size();
    std::vector<double> stops{whole.low, whole.high};
    for (const std::size_t side : sides) {
        for (const Link& link : graph[side].links) {
            Range reach;
            Range place;
            for (const Vec3& point : link.edge->points) {
                reach.extend(point.dot(crosswise));
                place.extend(point.dot(along));
            }
            if (link.join == Join::concave && reach.size() > least_rib_share * width &&
                place.size() < 2 * reach.size()) {
                stops.push_back(std::clamp((place.low + place.high) / 2, whole.low, whole.high));
            }
        }
    }
    std::ranges::sort(stops);
    Spans spans;
    for (std::size_t i = 1; i < stops.size(); ++i) {
        spans.longest = std::max(spans.longest, stops[i] - stops[i - 1]);
        spans.ribbed = spans.ribbed || std::min(stops[i] - whole.low, whole.high - stops[i]) > 2 * thickness;
    }
    return spans;
}

std::optional<MouldingFault> unribbed(const FaceGraph& graph, std::size_t face, const Gauge& usual) {
    const Node& node = graph[face];
    Vec3 along = node.axis.unitOrthogonal();
    double longest_edge = 0;
    for (const Link& link : node.links) {
        if (const double length = (link.edge->points.back() - link.edge->points.front()).norm();
            !link.along.isZero() && length > longest_edge) {
            longest_edge = length;
            along = link.along;
        }
    }
    Vec3 crosswise = node.axis.cross(along);
    if (graph.extent({face}, crosswise).size() > graph.extent({face}, along).size()) {
        std::swap(along, crosswise);
    }
    const Faces sides{face, usual.opposite};
    const double limit = longest_free_span * usual.thickness;
    const Spans length = free_spans(graph, sides, along, crosswise, usual.thickness);
    const Spans width = free_spans(graph, sides, crosswise, along, usual.thickness);
    if (length.longest <= limit || width.longest <= lowest_wall * usual.thickness ||
        (width.ribbed && width.longest <= limit)) {
        return std::nullopt;
    }
    return MouldingFault{FaultKind::unribbed_wall,
                         sides,
                         usual.at,
                         {{"length", length.longest}, {"height", width.longest}, {"thickness", usual.thickness}},
                         fmt::format("stiffen it with a rib every {:.3g} mm or less", limit)};
}

} // namespace

std::vector<SurfacePoint> survey_points(const FaceGraph& graph, std::size_t face) {
    const double wanted = points_per_square * graph[face].area / square(graph.size);
    return spread_over(graph.mesh(face), static_cast<std::size_t>(std::clamp(wanted, fewest_points, most_points)));
}

void check_walls(const FaceGraph& graph, Moulding& moulding) {
    std::vector<std::vector<Gauge>> gauges(graph.nodes.size());
    std::vector<Gauge> all;
    for (std::size_t face = 0; face < gauges.size(); ++face) {
        const std::vector<SurfacePoint> points = survey_points(graph, face);
        for (const SurfacePoint& point : points) {
            if (std::optional<Gauge> one = gauge(graph, point)) {
                one->area = graph[face].area / static_cast<double>(points.size());
                gauges[face].push_back(*one);
                all.push_back(*one);
            }
        }
    }
    moulding.wall_thickness = median(all).thickness;
    find_uneven(graph, gauges, moulding);
    Faces reported;
    for (std::size_t face = 0; face < gauges.size(); ++face) {
        if (graph[face].form != Form::plane || gauges[face].empty() || holds(reported, face)) {
            continue;
        }
        if (auto fault = unribbed(graph, face, median(gauges[face])); fault && !holds(reported, fault->faces.back())) {
            add_faces(reported, fault->faces);
            moulding.faults.push_back(std::move(*fault));
        }
    }
}

} // namespace trihedra::manufacturing
