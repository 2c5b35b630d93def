#include "geometry/iso_view.hpp"

namespace trihedra {
namespace {

/// How far past the border between two views the eye must go: more than a head sways while its owner draws.
constexpr double hysteresis = radians(8);

} // namespace

IsoView IsoView::nearest(const Vec3& towards_eye) {
    return {{towards_eye.x() < 0 ? -1 : 1, towards_eye.y() > 0 ? 1 : -1, towards_eye.z() < 0 ? -1 : 1}};
}

IsoView IsoView::following(const Vec3& towards_eye) const {
    const Vec3 direction = towards_eye.normalized();
    IsoView next = *this;
    for (int axis = 0; axis < 3; ++axis) {
        if (direction[axis] * signs[axis] < -std::sin(hysteresis)) {
            next.signs[axis] = -signs[axis];
        }
    }
    return next;
}

Vec3 IsoView::eye() const {
    return Vec3(signs[0], signs[1], signs[2]) * std::numbers::inv_sqrt3;
}

Vec3 IsoView::right() const {
    return Vec3(-signs[1], signs[0], 0) / std::numbers::sqrt2;
}

Vec3 IsoView::up() const {
    return eye().cross(right());
}

Vec2 IsoView::project(const Vec3& point) const {
    return {point.dot(right()), point.dot(up())};
}

Vec3 IsoView::on_plane(const Vec2& point) const {
    return point.x() * right() + point.y() * up();
}

} // namespace trihedra
