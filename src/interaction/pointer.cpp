#include "interaction/pointer.hpp"

#include <algorithm>

namespace trihedra {
namespace {

/// Points: about a centimetre at arm's length.
constexpr double touch_reach = 12;

} // namespace

Projection square_on_view(const Vec3& towards_eye) {
    const Vec3 up = towards_eye.head<2>().isZero(1e-3) ? Vec3(towards_eye.z() * Vec3::UnitY()) : Vec3::UnitZ();
    return Projection::from(towards_eye, up).value_or(Projection());
}

double Pointer::miss(const Vec3& point) const {
    const double ahead = (point - from).dot(direction);
    return (point - from - direction * (medium == Medium::air ? std::max(ahead, 0.0) : ahead)).norm();
}

Vec3 Pointer::nearest_on(const Vec3& start, const Vec3& end) const {
    const auto flat = [&](const Vec3& it) { return Vec3(it - it.dot(direction) * direction); };
    const Vec3 seen = flat(end - start);
    const double share = seen.isZero() ? 0 : flat(from - start).dot(seen) / seen.squaredNorm();
    return start + std::clamp(share, 0.0, 1.0) * (end - start);
}

double Pointer::along(const Vec3& origin, const Vec3& axis) const {
    if (medium == Medium::air) {
        return (from - origin).dot(axis);
    }
    const Vec3 seen = axis - axis.dot(direction) * direction;
    // An axis that is seen nearly end on would run away from the pen.
    return (from - origin).dot(seen) / std::max(seen.squaredNorm(), 0.1);
}

std::optional<Hit> pointed_at(const BuiltPart& part, const Pointer& pointer, const Sight& sight,
                              const std::optional<Section>& section) {
    const auto is_shown = [&](const Hit& hit) { return !section || section->shows(hit.point); };
    if (pointer.medium == Medium::air) {
        std::optional<Hit> touched =
            nearest_surface(part, pointer.from, touch_reach * sight.mm_per_point(pointer.from));
        if (touched && is_shown(*touched)) {
            return touched;
        }
    }
    for (const Hit& hit : crossings(part, pointer.from, pointer.direction)) {
        if (is_shown(hit) && (pointer.medium == Medium::pen || hit.distance >= 0)) {
            // The back of a face is met first only from inside the material.
            return hit.normal.dot(pointer.direction) < 0 ? std::optional(hit) : std::nullopt;
        }
    }
    return std::nullopt;
}

} // namespace trihedra
