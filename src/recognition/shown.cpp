#include "recognition/shown.hpp"

namespace trihedra {

std::optional<Hit> shown_at(const BuiltPart& part, const Vec3& point, const Vec3& towards_eye,
                            const std::optional<HalfSpace>& section) {
    if (!section) {
        return seen_at(part, point, towards_eye);
    }
    for (const Hit& hit : crossings(part, point, -towards_eye)) {
        if (section->contains(hit.point)) {
            return hit.normal.dot(towards_eye) > 0 ? std::optional(hit) : std::nullopt;
        }
    }
    return std::nullopt;
}

std::optional<Hit> nearest_shown(const BuiltPart& part, const Vec3& point, double reach,
                                 const std::optional<HalfSpace>& section) {
    std::optional<Hit> hit = nearest_surface(part, point, reach);
    return hit && section && !section->contains(hit->point) ? std::nullopt : hit;
}

} // namespace trihedra
