#include "part/kinds/dimension_list.hpp"
#include "part/kinds/faceter.hpp"
#include "part/kinds/fields.hpp"

namespace trihedra {

void Shell::store(Fields& fields) {
    fields.faces("open", open);
    fields.size("thickness", thickness);
}

void Shell::list(DimensionList& dimensions) {
    dimensions.add("thickness", "Thickness", thickness, {});
}

/// The inner side of each wall.
void Shell::preview(Faceter& faceter, const BuiltPart& part, const Vec3& /*near*/) const {
    for (const Face& face : part.faces) {
        if (std::ranges::count(open, face.name) == 0) {
            faceter.moved_copy(face.triangles,
                               [&](const Vec3& point, const Vec3& normal) { return Vec3(point - thickness * normal); });
        }
    }
}

} // namespace trihedra
