#include "part/kinds/dimension_list.hpp"
#include "part/kinds/faceter.hpp"
#include "part/kinds/fields.hpp"

namespace trihedra {
namespace {

/// Where a copy has a point. `origin` and `way` are those of the axis, the line or the mirror's normal.
Vec3 repeated(const Repeat& repeat, int copy, const Vec3& origin, const Vec3& way, const Vec3& point) {
    if (repeat.way == Repeat::Way::line) {
        return point + copy * repeat.extent * way;
    }
    if (repeat.way == Repeat::Way::mirror) {
        return point - 2 * (point - origin).dot(way) * way;
    }
    const int gaps = repeat.extent >= 360 ? repeat.count : repeat.count - 1;
    return origin + Eigen::AngleAxisd(radians(repeat.extent) * copy / gaps, positive(way)) * (point - origin);
}

} // namespace

void Repeat::store(Fields& fields) {
    fields.features("of", of);
    fields.one_of("way", way, Way::mirror);
    if (fields.has("about", about.has_value())) {
        fields.face("about", about ? *about : about.emplace());
    }
    fields.direction("direction", direction);
    std::vector<FeatureId> middle{middle_of};
    fields.features("middle_of", middle);
    middle_of = middle.front();
    int copies = count - 1;
    fields.choice("copies", copies, most_copies, 1);
    count = copies + 1;
    fields.size("extent", extent);
}

void Repeat::list(DimensionList& dimensions) {
    if (way != Way::mirror) {
        dimensions.add_pattern(count, extent, way == Way::circle);
    }
}

void Repeat::preview(Faceter& faceter, const BuiltPart& part, const Vec3& /*near*/) const {
    const auto guide = std::ranges::find(part.faces, about, &Face::name);
    const auto middle = std::ranges::find(part.features, middle_of, &BuiltFeature::id);
    if (about ? guide == part.faces.end() || guide->surface == Surface::other : middle == part.features.end()) {
        return;
    }
    const Vec3 origin = about ? guide->origin : Vec3(middle->bounds.center());
    for (const Face& face : part.faces) {
        for (int copy = 1; copy < count && std::ranges::binary_search(of, face.name.feature); ++copy) {
            faceter.moved_copy(face.triangles, [&](const Vec3& point, const Vec3& /*normal*/) {
                return repeated(*this, copy, origin, about ? guide->direction : direction, point);
            });
        }
    }
}

} // namespace trihedra
