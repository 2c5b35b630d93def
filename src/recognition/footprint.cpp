#include "recognition/footprint.hpp"

#include "geometry/polyline.hpp"
#include "part/picking.hpp"

namespace trihedra {
namespace {

constexpr int probes_across = 4;
constexpr std::size_t rim_points = 16;
/// mm. Material that ends this near is behind the point, not ahead of it.
constexpr double touching = 1e-4;

/// As a share of a region's size.
constexpr double rim_inset = 0.012;

Regions standing_regions(const Shape& shape) {
    if (const auto extrusion = as_extrusion(shape)) {
        return extrusion->regions;
    }
    const std::vector<CrossSection> sections = sections_of(shape);
    if (!sections.empty() && !as_revolution(shape)) {
        return sections.front().regions;
    }
    const Bounds bounds = local_bounds(shape);
    return {{{Circle{Vec2::Zero(), bounds.isEmpty() ? 0 : bounds.max().x()}}}};
}

} // namespace

std::vector<Vec2> footprint(const Shape& shape) {
    const Regions regions = standing_regions(shape);
    std::vector<Vec2> outline;
    for (const Profile& region : regions) {
        std::ranges::copy(flatten(region.outer), std::back_inserter(outline));
        outline.push_back(outline.front());
    }
    return outline;
}

std::vector<Vec3> footprint_probes(const Shape& shape, const Frame& frame) {
    const Regions regions = standing_regions(shape);
    const int across = regions.size() > 2 ? probes_across / 2 : probes_across;
    std::vector<Vec3> probes;
    for (const Profile& region : regions) {
        const std::vector<Vec2> outline = flatten(region.outer);
        std::vector<std::vector<Vec2>> holes;
        std::ranges::transform(region.holes, std::back_inserter(holes), [](const Path& hole) { return flatten(hole); });
        const auto probe = [&](const Vec2& point) {
            const auto holds = [&](const std::vector<Vec2>& loop) { return encloses(loop, point); };
            if (holds(outline) && std::ranges::none_of(holes, holds)) {
                probes.push_back(frame.to_model({point.x(), point.y(), 0}));
            }
        };
        const std::size_t before = probes.size();
        const Bounds2 bounds = bounds_of(outline);
        for (int row = 0; row < across; ++row) {
            for (int column = 0; column < across; ++column) {
                probe(bounds.min() + bounds.sizes().cwiseProduct(Vec2(column + 0.5, row + 0.5)) / across);
            }
        }
        // A grid misses most of a thin region, which is found just inside its outline.
        if (std::cmp_less(probes.size() - before, across * across / 3)) {
            const std::vector<Vec2> rim = resample<Vec2>(outline, rim_points + 1);
            const double inset = std::copysign(rim_inset * bounds.diagonal().norm(), signed_area(outline));
            for (std::size_t i = 0; i < rim_points; ++i) {
                const Vec2 along = (rim[i + 1] - rim[(i + rim_points - 1) % rim_points]).normalized();
                probe(rim[i] + inset * Vec2(-along.y(), along.x()));
            }
        }
    }
    return probes.empty() ? footprint_rim(shape, frame) : probes;
}

std::vector<Vec3> footprint_rim(const Shape& shape, const Frame& frame) {
    std::vector<Vec3> rim;
    for (const Profile& region : standing_regions(shape)) {
        std::vector<Vec2> outline = flatten(region.outer);
        if (outline.size() > rim_points) {
            outline = resample<Vec2>(outline, rim_points + 1);
        } else {
            outline.reserve(2 * outline.size());
            for (std::size_t i = 1, corners = outline.size(); i < corners; ++i) {
                outline.emplace_back((outline[i - 1] + outline[i]) / 2);
            }
        }
        for (const Vec2& point : outline) {
            rim.push_back(frame.to_model({point.x(), point.y(), 0}));
        }
    }
    return rim;
}

std::vector<Interval> material_along(const BuiltPart& part, std::span<const Vec3> points, const Vec3& direction) {
    std::vector<Interval> stretches;
    for (const Vec3& point : points) {
        bool inside = false;
        double entry = 0;
        for (const Hit& hit : crossings(part, point, direction)) {
            const bool enters = hit.normal.dot(direction) < 0;
            if (enters && !inside) {
                entry = hit.distance;
            } else if (!enters && inside && hit.distance > touching) {
                stretches.push_back({entry, hit.distance});
            }
            inside = enters;
        }
    }
    std::ranges::sort(stretches, {}, &Interval::from);
    std::vector<Interval> merged;
    for (const Interval& stretch : stretches) {
        if (merged.empty() || stretch.from > merged.back().to + touching) {
            merged.push_back(stretch);
        }
        merged.back().to = std::max(merged.back().to, stretch.to);
    }
    return merged;
}

bool in_material(const BuiltPart& part, const Vec3& point) {
    // A direction that no face of an ordinary part lies along.
    const std::vector<Interval> ahead = material_along(part, std::span(&point, 1), Vec3(3, 5, 7).normalized());
    return !ahead.empty() && ahead.front().from < 0;
}

} // namespace trihedra
