#include "recognition/footprint.hpp"

#include "geometry/polyline.hpp"
#include "part/picking.hpp"

namespace trihedra {
namespace {

constexpr int probes_across = 4;
constexpr std::size_t rim_points = 16;
/// mm. Material that ends this near is behind the point, not ahead of it.
constexpr double touching = 1e-4;

} // namespace

std::vector<Vec2> footprint(const Shape& shape) {
    if (const auto extrusion = as_extrusion(shape)) {
        return flatten(extrusion->regions.front().outer);
    }
    const std::vector<CrossSection> sections = sections_of(shape);
    if (!sections.empty() && !as_revolution(shape)) {
        return flatten(sections.front().regions.front().outer);
    }
    const Bounds bounds = local_bounds(shape);
    return flatten(Curve(Circle{Vec2::Zero(), bounds.isEmpty() ? 0 : bounds.max().x()}));
}

std::vector<Vec3> footprint_probes(const Shape& shape, const Frame& frame) {
    const std::vector<Vec2> outline = footprint(shape);
    const Bounds2 bounds = bounds_of(outline);
    std::vector<Vec3> probes;
    for (int row = 0; row < probes_across; ++row) {
        for (int column = 0; column < probes_across; ++column) {
            const Vec2 point =
                bounds.min() + bounds.sizes().cwiseProduct(Vec2(column + 0.5, row + 0.5)) / probes_across;
            if (encloses(outline, point)) {
                probes.push_back(frame.to_model({point.x(), point.y(), 0}));
            }
        }
    }
    return probes.empty() ? footprint_rim(shape, frame) : probes;
}

std::vector<Vec3> footprint_rim(const Shape& shape, const Frame& frame) {
    std::vector<Vec2> outline = footprint(shape);
    if (outline.size() > rim_points) {
        outline = resample<Vec2>(outline, rim_points + 1);
    } else {
        outline.reserve(2 * outline.size());
        for (std::size_t i = 1, corners = outline.size(); i < corners; ++i) {
            outline.emplace_back((outline[i - 1] + outline[i]) / 2);
        }
    }
    std::vector<Vec3> rim;
    rim.reserve(outline.size());
    for (const Vec2& point : outline) {
        rim.push_back(frame.to_model({point.x(), point.y(), 0}));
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
