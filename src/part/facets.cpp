#include "part/facets.hpp"

#include "base/overloaded.hpp"
#include "part/kinds/faceter.hpp"

namespace trihedra {

Facets facet(const Feature& feature, const BuiltPart& part) {
    Faceter faceter(changes_body(feature.shape) ? Frame() : feature.frame);
    std::visit(Overloaded{[&](const ToolKind auto& kind) { kind.facet(faceter); },
                          [&](const BodyKind auto& kind) { kind.preview(faceter, part, feature.frame.origin); }},
               feature.shape);
    return faceter.take();
}

Bounds facet_bounds(const Feature& feature, const BuiltPart& part) {
    Bounds bounds;
    if (const auto extrusion = as_extrusion(feature.shape)) {
        for (const Profile& region : extrusion->regions) {
            for (const Vec2& point : flatten(region.outer)) {
                for (const double height : {0.0, extrusion->length}) {
                    bounds.extend(feature.frame.to_model({point.x(), point.y(), height}));
                }
            }
        }
    } else if (const auto revolution = as_revolution(feature.shape)) {
        const Vec3 unit_ring = feature.frame.axes.leftCols<2>().rowwise().norm();
        for (const Vec2& point : flatten(revolution->section)) {
            const Vec3 centre = feature.frame.to_model({0, 0, point.y()});
            bounds.extend(centre - point.x() * unit_ring).extend(centre + point.x() * unit_ring);
        }
    } else {
        bounds = facet(feature, part).bounds;
    }
    return bounds;
}

} // namespace trihedra
