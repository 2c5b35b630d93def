#include "part/kinds/dimension_list.hpp"
#include "part/kinds/faceter.hpp"
#include "part/kinds/fields.hpp"

namespace trihedra {

void Draft::store(Fields& fields) {
    fields.faces("faces", faces);
    fields.face("neutral", neutral);
    fields.size("angle", angle);
}

void Draft::list(DimensionList& dimensions) {
    dimensions.add("angle", "Angle", angle, {}).quantity = Quantity::angle;
}

void Draft::preview(Faceter& faceter, const BuiltPart& part, const Vec3& /*near*/) const {
    const auto base = std::ranges::find(part.faces, neutral, &Face::name);
    for (const Face& face : part.faces) {
        if (base != part.faces.end() && std::ranges::count(faces, face.name) > 0) {
            faceter.moved_copy(face.triangles, [&](const Vec3& point, const Vec3& normal) {
                return Vec3(point -
                            std::abs((point - base->origin).dot(base->direction)) * std::tan(radians(angle)) * normal);
            });
        }
    }
}

} // namespace trihedra
