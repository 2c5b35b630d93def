#include "part/kinds/dimension_list.hpp"
#include "part/kinds/faceter.hpp"
#include "part/kinds/fields.hpp"

namespace trihedra {

void Cone::store(Fields& fields) {
    fields.size("diameter", diameter);
    fields.size("top_diameter", top_diameter);
    fields.size("length", length);
}

void Cone::list(DimensionList& dimensions) {
    constexpr auto form = Gauge::Form::diameter;
    dimensions.add("diameter", "Diameter", diameter, {.form = form, .level = Gauge::Level::bottom});
    dimensions.add("top_diameter", "Top diameter", top_diameter, {.form = form, .level = Gauge::Level::top})
        .may_vanish = true;
    dimensions.add("length", "Length", length, {Gauge::Form::span, 2});
}

std::vector<CrossSection> Cone::sections() const {
    return {{.regions = {{{Circle{Vec2::Zero(), diameter / 2}}}}}};
}

Reshaped Cone::with_section(std::size_t /*index*/, const Regions& solved) const {
    const Bounds2 base = exact_bounds(solved.front().outer);
    return {Cone{base.sizes().x(), top_diameter, length}, {{base.center().x(), base.center().y(), 0}}};
}

Revolution Cone::revolution() const {
    std::vector<Vec2> corners{{0, 0}, {diameter / 2, 0}, {top_diameter / 2, length}, {0, length}};
    corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
    return {polygon(corners)};
}

} // namespace trihedra
