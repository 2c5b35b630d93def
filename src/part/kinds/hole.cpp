#include "part/kinds/dimension_list.hpp"
#include "part/kinds/faceter.hpp"
#include "part/kinds/fields.hpp"

namespace trihedra {

void Hole::store(Fields& fields) {
    fields.points("centres", centres);
    fields.size("diameter", diameter);
    fields.size("length", length);
    fields.text("thread", tapped_thread);
    fields.one_of("head", head, Head::countersink);
    fields.size("head_diameter", head_diameter);
    fields.size("head_depth", head_depth);
    fields.size("head_angle", head_angle);
}

void Hole::list(DimensionList& dimensions) {
    // A hole that is drilled to another size can no longer be tapped with that thread.
    const auto set_diameter = [this](double to) {
        tapped_thread = std::abs(to - diameter) < 1e-9 ? tapped_thread : "";
        diameter = to;
    };
    dimensions.add("diameter", "Diameter", diameter, set_diameter, {Gauge::Form::diameter});
    dimensions.add("depth", "Depth", length, {Gauge::Form::span, 2});
    if (head != Head::none) {
        dimensions.add("head_diameter", "Head diameter", head_diameter,
                       {.form = Gauge::Form::diameter, .level = Gauge::Level::bottom});
    }
    if (head == Head::counterbore) {
        dimensions.add("head_depth", "Head depth", head_depth, {});
    }
}

void Hole::facet(Faceter& faceter) const {
    shafts().facet(faceter);
    for (const Vec2& centre : head == Head::none ? std::vector<Vec2>() : centres) {
        Faceter one(Frame{{centre.x(), centre.y(), 0}});
        head_shape().facet(one);
        faceter.moved_copy(one.take().triangles,
                           [&](const Vec3& point, const Vec3& /*normal*/) { return faceter.to_model(point); });
    }
}

Bounds Hole::bounds() const {
    return shafts().bounds();
}

std::vector<CrossSection> Hole::sections() const {
    return {{.regions = shafts().regions, .only_places = true}};
}

Reshaped Hole::with_section(std::size_t /*index*/, const Regions& solved) const {
    const auto centre_of = [](const Profile& region) { return Vec2(exact_bounds(region.outer).center()); };
    const Vec2 first = centre_of(solved.front());
    Hole placed = *this;
    std::ranges::transform(solved, placed.centres.begin(),
                           [&](const Profile& region) { return Vec2(centre_of(region) - first); });
    return {std::move(placed), {{first.x(), first.y(), 0}}};
}

Extrusion Hole::shafts() const {
    Extrusion all{{}, length};
    for (const Vec2& centre : centres) {
        all.regions.push_back({{Circle{centre, diameter / 2}}});
    }
    return all;
}

Revolution Hole::head_shape() const {
    if (head == Head::counterbore) {
        return Cone{head_diameter, head_diameter, head_depth}.revolution();
    }
    return Cone{head_diameter, diameter, (head_diameter - diameter) / 2 / std::tan(radians(head_angle / 2))}
        .revolution();
}

} // namespace trihedra
