#include "part/kinds/dimension_list.hpp"
#include "part/kinds/faceter.hpp"
#include "part/kinds/fields.hpp"

namespace trihedra {
namespace {

/// Evenly spaced points round a closed path, counter-clockwise, from the side on which `other` starts.
std::vector<Vec2> matched_points(const Path& path, const Path& other, std::size_t count) {
    std::vector<Vec2> outline = flatten(path);
    if (signed_area(outline) < 0) {
        std::ranges::reverse(outline);
    }
    std::vector<Vec2> points = resample<Vec2>(outline, count + 1);
    points.pop_back();
    const Vec2 centre = bounds_of(outline).center();
    const Vec2 side = point_at(other.front(), 0) - bounds_of(flatten(other)).center();
    std::ranges::rotate(points, std::ranges::max_element(points, {}, [&](const Vec2& point) {
                            return (point - centre).normalized().dot(side);
                        }));
    points.push_back(points.front());
    return points;
}

} // namespace

void Loft::store(Fields& fields) {
    fields.path("bottom", bottom);
    fields.path("top", top);
    fields.size("length", length);
}

void Loft::list(DimensionList& dimensions) {
    dimensions.add_profile({&bottom}, {}, Gauge::Level::bottom, true);
    dimensions.add_profile({&top}, {}, Gauge::Level::top, true);
    dimensions.add("length", "Length", length, {Gauge::Form::span, 2});
}

void Loft::facet(Faceter& faceter) const {
    faceter.cap({bottom}, at_height(0), true);
    faceter.cap({top}, at_height(length), false);
    faceter.sheet({Faceter::lifted(matched_points(bottom, bottom, Faceter::pieces_per_turn), at_height(0)),
                   Faceter::lifted(matched_points(top, bottom, Faceter::pieces_per_turn), at_height(length))});
}

Bounds Loft::bounds() const {
    return between(exact_bounds(bottom).merged(exact_bounds(top)), 0, length);
}

std::vector<CrossSection> Loft::sections() const {
    return {{.regions = {{bottom}}, .grows_from_middle = true},
            {.plane = at_height(length), .regions = {{top}}, .grows_from_middle = true}};
}

Reshaped Loft::with_section(std::size_t index, const Regions& solved) const {
    if (index > 0) {
        return {Loft{bottom, solved.front().outer, length}};
    }
    // The top goes where the bottom goes.
    const Vec2 shift = exact_bounds(solved.front().outer).center() - exact_bounds(bottom).center();
    return {Loft{moved(solved.front().outer, -shift), top, length}, {{shift.x(), shift.y(), 0}}};
}

} // namespace trihedra
