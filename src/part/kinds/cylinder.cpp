#include "part/kinds/dimension_list.hpp"
#include "part/kinds/faceter.hpp"
#include "part/kinds/fields.hpp"

namespace trihedra {

void Cylinder::store(Fields& fields) {
    fields.size("diameter", diameter);
    fields.size("length", length);
    fields.size("bore", bore);
}

void Cylinder::list(DimensionList& dimensions) {
    dimensions.add("diameter", "Diameter", diameter, {Gauge::Form::diameter});
    dimensions.add("length", "Length", length, {Gauge::Form::span, 2});
    Dimension& inner = dimensions.add("bore", "Bore", bore, {Gauge::Form::bore});
    inner.may_vanish = true;
    inner.is_listed = bore > 0;
}

Bounds Cylinder::bounds() const {
    return between(exact_bounds(Circle{Vec2::Zero(), diameter / 2}), 0, length);
}

Reshaped Cylinder::with_section(std::size_t /*index*/, const Regions& solved) const {
    constexpr double off_centre = 1e-7; // mm; less is the solver's rounding
    const std::vector<Path>& holes = solved.front().holes;
    const auto* outer = std::get_if<Circle>(&solved.front().outer.front());
    const auto* inner = holes.size() == 1 ? std::get_if<Circle>(&holes.front().front()) : nullptr;
    const bool is_tube = outer && inner && (inner->centre - outer->centre).norm() < off_centre;
    if (solved.size() > 1 || !outer || (!holes.empty() && !is_tube)) {
        return {Extrusion{solved, length}};
    }
    return {Cylinder{2 * outer->radius, length, inner ? 2 * inner->radius : 0},
            {{outer->centre.x(), outer->centre.y(), 0}}};
}

Extrusion Cylinder::extrusion() const {
    Profile profile{{Circle{Vec2::Zero(), diameter / 2}}};
    if (bore > 0) {
        profile.holes.push_back({Circle{Vec2::Zero(), bore / 2}});
    }
    return {{profile}, length};
}

} // namespace trihedra
