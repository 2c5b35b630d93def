#include "recognition/profile/regions.hpp"

#include "recognition/anchoring.hpp"

#include <algorithm>

namespace trihedra {
namespace {

/// A loop in the air lies in another's plane within this share of their size and distance.
constexpr double plane_reach = 0.2;
/// A loop that costs more than this in a plane was drawn in another.
constexpr double foreign_loop_cost = 11;
constexpr double companion_cost_share = 0.3;
/// Strokes under this share of a loop's size may come between it and the next loop of a profile.
constexpr double stray_share = 0.1;

/// A loop with this share of its points inside a larger one is within it, and is moved clear of it.
constexpr double nested_share = 0.7;
/// Two loops are one if their mean distance is under this share of their size, and their ink crosses.
constexpr double retrace_distance = 0.06;
/// Each try at moving a hole clear shrinks it by this share.
constexpr double shrinking = 0.025;
constexpr int most_shrinkings = 8;
/// A bore is meant to be concentric within this share of the outer radius.
constexpr double concentric_share = 0.16;

/// A hand's corners stray by this many times the RMS distance of its ink from the path.
constexpr double stray_per_distance = 1.4;
/// However true its small loops are, it places them no better than this share of the whole, or so many times that.
constexpr double placing_error = 0.008;
constexpr double placing_per_distance = 8;

struct NestedLoop {
    ReadLoop read;
    std::vector<Vec2> points;
    Bounds2 bounds;
    double area = 0;
    int region = -1;
    bool is_hole = false;

    explicit NestedLoop(ReadLoop loop) : read(std::move(loop)) { measure(); }

    void measure() {
        points = flatten(read.reading.path);
        bounds = bounds_of(points);
        area = std::abs(signed_area(points));
    }

    bool crosses(const NestedLoop& other) const {
        return bounds.intersects(other.bounds) && polygons_cross(points, other.points);
    }

    double share_inside(const NestedLoop& other) const {
        if (!bounds.intersects(other.bounds)) {
            return 0;
        }
        const std::vector<Vec2> even = resample<Vec2>(points, 24);
        return static_cast<double>(
                   std::ranges::count_if(even, [&](const Vec2& p) { return encloses(other.points, p); })) /
               static_cast<double>(even.size());
    }
};

bool goes_over(const NestedLoop& smaller, const NestedLoop& larger) {
    const Outline& first = *smaller.read.outline;
    const Outline& second = *larger.read.outline;
    if (is_stated(first) || (first.centre - second.centre).norm() > 2 * retrace_distance * second.size) {
        return false;
    }
    double sum = 0;
    double least = std::numeric_limits<double>::infinity();
    for (const Vec3& point : first.points) {
        const double distance = distance_to_polyline<Vec3>(second.points, point);
        sum += distance;
        least = std::min(least, distance);
    }
    const double mean = sum / static_cast<double>(first.points.size());
    return mean < retrace_distance * second.size && least < mean / 8 && smaller.area > 0.8 * larger.area;
}

/// Moves and shrinks a loop until it crosses none of the others. False if that takes too much.
bool move_clear(NestedLoop& loop, const NestedLoop& parent, std::span<const NestedLoop> others) {
    Path& path = loop.read.reading.path;
    const auto* rim = std::get_if<Circle>(&parent.read.reading.path.front());
    auto* bore = std::get_if<Circle>(&path.front());
    const bool stated = is_stated(*loop.read.outline);
    if (rim && bore && !stated && (bore->centre - rim->centre).norm() < concentric_share * rim->radius) {
        bore->centre = rim->centre;
        loop.measure();
    }
    for (int tries = stated ? most_shrinkings : 0;; ++tries) {
        if (std::ranges::none_of(others, [&](const NestedLoop& other) {
                return other.region == parent.region && loop.crosses(other);
            })) {
            return true;
        }
        if (tries == most_shrinkings) {
            return false;
        }
        for (Curve& curve : path) {
            curve = transformed(curve, {1 - shrinking, 0}, shrinking * loop.bounds.center());
        }
        loop.measure();
    }
}

} // namespace

bool share_a_plane(const Evidence& evidence, const Outline& first, const Outline& second, const SketchPlane& plane) {
    const Drawing& drawing = evidence.drawing;
    const Vec3 apart = second.centre - first.centre;
    if (drawing.has_depth) {
        return first.ink.front().source != second.ink.front().source &&
               std::abs(plane.height_of(apart)) < plane_reach * std::max({first.size, second.size, apart.norm()});
    }
    if (drawing.square_on || evidence.context.datum || apart.norm() < std::max(first.size, second.size) / 2) {
        return true;
    }
    const auto faces_this_way = [&](const Outline& outline) {
        const std::array probes{outline.centre, outline.points.front(), outline.points[outline.points.size() / 2]};
        return std::ranges::any_of(probes, [&](const Vec3& probe) {
            const std::optional<Hit> hit = surface_under(probe, drawing, evidence.context.part);
            return !hit || angle_between(hit->normal, plane.frame().axes.col(2)) < drawing.axis_angle;
        });
    };
    return faces_this_way(second) || !faces_this_way(first);
}

std::vector<ReadLoop> companions_of(const Evidence& evidence, const Outline& outline, const SketchPlane& plane,
                                    std::size_t end) {
    const Drawing& drawing = evidence.drawing;
    std::vector<ReadLoop> companions;
    std::vector<bool> taken(drawing.pieces.size());
    const auto take = [&](const Outline& loop) {
        std::ranges::for_each(loop.pieces(), [&](std::size_t piece) { taken[piece] = true; });
    };
    take(outline);
    for (const int way : {-1, 1}) {
        // The unsigned index leaves the range at either end.
        for (std::size_t piece = way < 0 ? earliest_piece(outline.chain) : latest_piece(outline.chain); piece < end;
             piece += way) {
            if (taken[piece]) {
                continue;
            }
            const Outline* next = nullptr;
            for (const Outline& other : evidence.outlines) {
                const auto is_free = [&](const Link& link) { return !taken[link.piece] && link.piece < end; };
                if (other.whole && (contains(other.chain, piece) || std::ranges::count(other.retraces, piece) > 0) &&
                    std::ranges::all_of(other.chain, is_free) && (!next || other.cost < next->cost)) {
                    next = &other;
                }
            }
            if (!next && drawing.pieces[piece].size < stray_share * outline.size) {
                continue;
            }
            if (!next || !share_a_plane(evidence, outline, *next, plane)) {
                break;
            }
            const std::vector<OutlineReading> readings = guess_profiles(drawing, *next, plane);
            if (readings.empty() || readings.front().cost > foreign_loop_cost) {
                break;
            }
            take(*next);
            companions.push_back({next, readings.front()});
        }
    }
    return companions;
}

Layout lay_out(std::vector<ReadLoop> loops) {
    Layout layout;
    std::vector<NestedLoop> nested;
    Bounds2 whole;
    for (ReadLoop& loop : loops) {
        layout.cost += loop.outline->cost + (nested.empty() ? 1 : companion_cost_share) * loop.reading.cost;
        whole.extend(nested.emplace_back(std::move(loop)).bounds);
    }
    std::ranges::stable_sort(nested, std::greater(), &NestedLoop::area);
    for (std::size_t i = 0; i < nested.size(); ++i) {
        NestedLoop& loop = nested[i];
        const std::span larger = std::span(nested).first(i);
        std::ranges::copy(loop.read.outline->pieces(), std::back_inserter(layout.pieces));
        if (std::ranges::any_of(larger, [&](const NestedLoop& other) { return goes_over(loop, other); })) {
            continue;
        }
        const auto parent = std::find_if(larger.rbegin(), larger.rend(), [&](const NestedLoop& other) {
            return other.region >= 0 && loop.share_inside(other) >= nested_share;
        });
        const Path drawn = loop.read.reading.path;
        const bool is_within = parent != larger.rend() && move_clear(loop, *parent, larger);
        loop.is_hole = is_within && !parent->is_hole;
        if (loop.is_hole) {
            loop.region = parent->region;
            layout.regions[loop.region].holes.push_back(loop.read.reading.path);
        } else {
            loop.region = static_cast<int>(layout.regions.size());
            layout.regions.push_back({is_within ? loop.read.reading.path : drawn});
        }
        const double distance = loop.read.reading.wobble;
        layout.wobble = std::max({layout.wobble, stray_per_distance * distance,
                                  std::min(placing_error * whole.sizes().maxCoeff(), placing_per_distance * distance)});
    }
    layout.kind = layout.regions.size() == 1 ? nested.front().read.reading.kind : OutlineKind::free;
    return layout;
}

Footing extruded(const Layout& layout, const SketchPlane& plane, double from, double to) {
    const bool upwards = to > from;
    const double length = std::abs(to - from);
    const Profile& profile = layout.regions.front();
    if (layout.kind == OutlineKind::rectangle && profile.holes.empty()) {
        const Bounds2 bounds = exact_bounds(profile.outer);
        const Vec2 corner = bounds.corner(upwards ? Bounds2::BottomLeft : Bounds2::TopLeft);
        return {Box{bounds.sizes().x(), bounds.sizes().y(), length}, plane.standing(corner, from, upwards)};
    }
    if (layout.kind == OutlineKind::circle) {
        const auto& rim = std::get<Circle>(profile.outer.front());
        const auto* bore = profile.holes.size() == 1 ? std::get_if<Circle>(&profile.holes[0].front()) : nullptr;
        if (profile.holes.empty() || (bore && (bore->centre - rim.centre).norm() < 1e-9)) {
            return {Cylinder{2 * rim.radius, length, bore ? 2 * bore->radius : 0},
                    plane.standing(rim.centre, from, upwards)};
        }
    }
    Extrusion extrusion{layout.regions, length};
    for (Profile& region : extrusion.regions) {
        if (!upwards) {
            region.outer = turned_over(region.outer);
            std::ranges::transform(region.holes, region.holes.begin(), turned_over);
        }
    }
    return {.shape = extrusion,
            .frame = plane.standing(Vec2::Zero(), from, upwards),
            .may_lie_on_side = layout.regions.size() == 1};
}

} // namespace trihedra
