#include "part/kinds/dimension_list.hpp"
#include "part/kinds/faceter.hpp"
#include "part/kinds/fields.hpp"

namespace trihedra {

void Sphere::store(Fields& fields) {
    fields.size("diameter", diameter);
}

void Sphere::list(DimensionList& dimensions) {
    dimensions.add("diameter", "Diameter", diameter, {.form = Gauge::Form::diameter, .level = Gauge::Level::middle});
}

Bounds Sphere::bounds() const {
    return {Vec3::Constant(-diameter / 2), Vec3::Constant(diameter / 2)};
}

std::vector<CrossSection> Sphere::sections() const {
    return {{.regions = {{{Circle{Vec2::Zero(), diameter / 2}}}}}};
}

Reshaped Sphere::with_section(std::size_t /*index*/, const Regions& solved) const {
    const Bounds2 equator = exact_bounds(solved.front().outer);
    return {Sphere{equator.sizes().x()}, {{equator.center().x(), equator.center().y(), 0}}};
}

Revolution Sphere::revolution() const {
    const double radius = diameter / 2;
    return {{Arc{{Vec2::Zero(), radius}, -pi / 2, pi}, Line{{0, radius}, {0, -radius}}}};
}

} // namespace trihedra
