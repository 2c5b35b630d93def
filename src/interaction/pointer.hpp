#pragma once

#include "part/picking.hpp"
#include "strokes/stroke.hpp"

// Looking and pointing in model space, alike for a window and a headset.
namespace trihedra {

struct Sight {
    Viewpoint viewpoint;
    Vec3 target = Vec3::Zero();         ///< the middle of the view
    Vec3 towards_eye = IsoView().eye(); ///< from there
    std::optional<Vec3> eye;            ///< nothing for a parallel view
    double point_size = 1;              ///< mm; with an eye, for each mm from it

    Vec3 towards_eye_from(const Vec3& at) const { return eye ? (*eye - at).normalized() : towards_eye; }
    double mm_per_point(const Vec3& at) const { return point_size * (eye ? (*eye - at).norm() : 1); }
};

/// The view from that direction with Z up, or from above or below with the front at the bottom or the top.
Projection square_on_view(const Vec3& towards_eye);

/// A pen on the window is a whole line of sight. A pen in the air has a tip, and a ray that goes on from it.
struct Pointer {
    Vec3 from;
    Vec3 direction; ///< a unit vector
    Medium medium = Medium::pen;

    /// How far it misses a point, in mm.
    double miss(const Vec3& point) const;

    /// The point of a segment that it passes nearest to.
    Vec3 nearest_on(const Vec3& start, const Vec3& end) const;

    /// How far along a line through `origin` it is: where its tip is, or where it passes nearest.
    double along(const Vec3& origin, const Vec3& axis) const;
};

/// The part is shown only where `normal.dot(point) <= offset`.
struct Section {
    Vec3 normal = Vec3::UnitX();
    double offset = 0;

    bool shows(const Vec3& point) const { return normal.dot(point) <= offset; }
    bool operator==(const Section&) const = default;
};

/// The surface that a tip touches, or else the first that is pointed at.
std::optional<Hit> pointed_at(const BuiltPart& part, const Pointer& pointer, const Sight& sight,
                              const std::optional<Section>& section);

} // namespace trihedra
