#include "part/kinds/dimension_list.hpp"
#include "part/kinds/faceter.hpp"
#include "part/kinds/fields.hpp"

namespace trihedra {

void Extrusion::store(Fields& fields) {
    fields.regions("profile", "other_profiles", regions);
    fields.size("length", length);
}

void Extrusion::list(DimensionList& dimensions) {
    std::vector<Path*> outers, holes;
    for (Profile& region : regions) {
        outers.push_back(&region.outer);
        for (Path& hole : region.holes) {
            holes.push_back(&hole);
        }
    }
    dimensions.add_profile(outers, holes, Gauge::Level::throughout, false);
    dimensions.add("length", "Length", length, {Gauge::Form::span, 2});
}

void Extrusion::facet(Faceter& faceter) const {
    for (const Profile& region : regions) {
        faceter.carry(region, {at_height(0), at_height(length)});
    }
}

Bounds Extrusion::bounds() const {
    Bounds2 across;
    for (const Profile& region : regions) {
        across.extend(exact_bounds(region.outer));
    }
    return between(across, 0, length);
}

std::vector<CrossSection> Extrusion::sections() const {
    return {{{}, regions, length}};
}

Reshaped Extrusion::with_section(std::size_t /*index*/, const Regions& solved) const {
    // The frame goes where the profile goes, and takes along what stands on the feature.
    Extrusion changed{solved, length};
    const Vec3 shift = changed.bounds().min() - bounds().min();
    for (Profile& region : changed.regions) {
        region = moved(std::move(region), -shift.head<2>());
    }
    return {std::move(changed), {shift}};
}

} // namespace trihedra
