#pragma once

#include "interaction/pointer.hpp"
#include "scene/scene.hpp"

namespace trihedra {

/// Keeps labels clear of each other and of small holes, as one viewer sees them.
class LabelLayout {
public:
    /// `centre` is about where the labels are.
    LabelLayout(const Sight& sight, const Vec3& centre);

    double mm_per_point() const { return mm_per_point_; }
    /// A step on the screen, in points, as one in the model.
    Vec3 step(const Vec2& points) const { return (points.x() * right_ + points.y() * up_) * mm_per_point_; }
    Vec2 seen(const Vec3& vector) const { return Vec2(vector.dot(right_), vector.dot(up_)) / mm_per_point_; }

    /// Nothing is put over it, if it is small enough to be hidden by a label.
    void keep_clear(const Vec3& centre, double radius);

    /// Takes the room for a label, if that is free. `size` is that of its font.
    bool take(const Vec3& at, const std::string& text, float size = Label().size);

    /// In points.
    static Vec2 extent_of(const std::string& text, float size);

private:
    Vec3 right_, up_;
    double mm_per_point_;
    std::vector<Bounds2> taken_;
};

/// A label that can be pressed.
struct Chip {
    std::string text;
    Vec3 at;
    float size = Label().size;

    bool is_under(const Pointer& pointer, const Sight& sight) const;
    void show(Scene& scene, const Colour& colour, bool lit) const;
};

} // namespace trihedra
