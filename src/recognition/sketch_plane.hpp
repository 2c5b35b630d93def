#pragma once

#include "geometry/profile.hpp"
#include "recognition/drawing/drawing.hpp"
#include "recognition/hypothesis.hpp"

namespace trihedra {

/// A plane that some ink may have been meant to lie in: it takes the ink back to true shape, and shapes to seen space.
class SketchPlane {
public:
    /// The plane across column `normal` of `axes`, through `origin`. Nothing if it is seen too nearly edge-on.
    static std::optional<SketchPlane> across(const Drawing& drawing, const Mat3& axes, int normal, const Vec3& origin);

    const Frame& frame() const { return frame_; }

    /// Ink with depth drops onto the plane along its normal; ink without slides there along the line of sight.
    Vec2 flat(const Vec3& seen) const;
    std::vector<Vec2> flat(const Polyline3& seen) const;

    Vec3 seen(const Vec2& point, double height = 0) const;
    Polyline3 seen(const std::vector<Vec2>& points, double height = 0) const;

    /// The normal in seen space, where it may be foreshortened.
    Vec3 rise() const { return drawing_->seen(frame_.axes.col(2)); }

    /// How far along the normal a step in seen space goes.
    double height_of(const Vec3& step) const { return step.dot(rise()) / rise().squaredNorm(); }

    /// The unit vector in the plane along which a round shape's silhouettes lie from its centre.
    Vec2 sideways() const;

    /// The frame at a point of the plane's normal whose Z points up that normal, or down it with Y turned over too.
    Frame standing(const Vec2& point, double height, bool upwards) const;

    /// Adds the path at a height above the plane.
    void draw(Wireframe& wireframe, const Path& path, double height) const;

private:
    SketchPlane(const Drawing& drawing, Frame frame) : drawing_(&drawing), frame_(std::move(frame)) {}

    const Drawing* drawing_;
    Frame frame_;
};

/// The right-handed axes whose Z is column `z` of `axes` or its opposite, and whose X is the column after it.
Mat3 axes_along(const Mat3& axes, int z, bool upwards);

/// The path with y turned over, as it is in the frame that `standing` gives for going down.
Path turned_over(const Path& path);

} // namespace trihedra
