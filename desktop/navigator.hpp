#pragma once

#include "interaction/pointer.hpp"
#include "scene/camera.hpp"

namespace trihedra {

/// The window's view of the model. At rest it is isometric or square on, so that the window is the sketch plane.
/// Window positions are in points from the top left corner.
class Navigator {
public:
    Navigator();

    /// A larger window shows more, at the same scale.
    void resize(const Vec2& size);

    /// About `pivot`, which stays where it is in the window.
    void orbit(const Vec2& drag, const Vec3& pivot);

    /// Has `settle` go to this view, until the next orbit.
    void head_for(const Vec3& towards_eye, const Vec3& pivot);

    /// Looks as someone else does, as nearly as a parallel view can.
    void take(const Sight& sight);

    /// Turns `share` (0 to 1) of the way to the nearest isometric view, and says whether it is there.
    bool settle(double share);

    void pan(const Vec2& drag);

    /// Keeps the point under `at` in place. A factor above 1 comes closer.
    void zoom(double factor, const Vec2& at);

    void frame(const Sphere3& contents);
    bool shows(const Sphere3& contents) const;

    /// The point of the sketch plane under a window position.
    Vec3 on_sketch_plane(const Vec2& at) const;

    /// The point under a window position, at the depth of the target.
    Vec3 point_at(const Vec2& at) const { return target_ + offset_of(at); }
    Pointer pointer_at(const Vec2& at) const { return {point_at(at), -eye()}; }

    bool is_isometric() const { return eye().isApprox(IsoView::nearest(eye()).eye(), 1e-6); }
    bool is_sketch_plane() const { return is_isometric() || square_on().has_value(); }
    Sight sight() const { return {viewpoint(), target_, eye(), std::nullopt, mm_per_point_}; }
    const Vec2& size() const { return size_; }
    Viewpoint viewpoint() const { return {IsoView::nearest(eye()), span(), square_on()}; }
    double span() const { return mm_per_point_ * size_.x(); }
    Vec3 target() const { return target_; }
    Camera camera(const Scene& scene, double pixels_per_point) const;

private:
    Vec3 eye() const { return axes().col(2); }
    Mat3 axes() const; ///< right, up and towards the eye
    /// Once it has settled in a view that is not isometric.
    std::optional<Projection> square_on() const;
    Vec3 offset_of(const Vec2& at) const;
    void turn_to(const Vec2& angles);

    Vec2 angles_;              ///< azimuth and elevation of the eye
    std::optional<Vec3> goal_; ///< towards the eye
    Vec3 target_;
    Vec3 pivot_ = Vec3::Zero();
    Vec2 size_{1, 1};
    double mm_per_point_;
};

} // namespace trihedra
