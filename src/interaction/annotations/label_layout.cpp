#include "interaction/annotations/label_layout.hpp"

#include "editor/presentation/ink_display.hpp"
#include "scene/palette.hpp"

namespace trihedra {
namespace {

/// Points. A hole with a larger radius still shows round a label.
constexpr double small_hole_radius = 28;

} // namespace

LabelLayout::LabelLayout(const Sight& sight, const Vec3& centre) : mm_per_point_(sight.mm_per_point(centre)) {
    const Vec3 eye = sight.towards_eye_from(centre);
    right_ = eye.head<2>().isZero(1e-2) ? sight.viewpoint.right() : Vec3(Vec3::UnitZ().cross(eye).normalized());
    up_ = eye.cross(right_);
}

void LabelLayout::keep_clear(const Vec3& centre, double radius) {
    if (const double points = radius / mm_per_point_; points < small_hole_radius) {
        taken_.emplace_back(Vec2(seen(centre).array() - points), Vec2(seen(centre).array() + points));
    }
}

bool LabelLayout::take(const Vec3& at, const std::string& text, float size) {
    const Vec2 half = extent_of(text, size) / 2;
    const Bounds2 box(Vec2(seen(at) - half), Vec2(seen(at) + half));
    if (std::ranges::any_of(taken_, [&](const Bounds2& other) { return other.intersects(box); })) {
        return false;
    }
    taken_.push_back(box);
    return true;
}

Vec2 LabelLayout::extent_of(const std::string& text, float size) {
    const auto letters = std::ranges::count_if(text, [](char byte) { return (byte & 0xc0) != 0x80; });
    return size * Vec2(0.62 * static_cast<double>(letters) + 1.4, 1.9);
}

bool Chip::is_under(const Pointer& pointer, const Sight& sight) const {
    const LabelLayout layout(sight, at);
    const Vec2 half = LabelLayout::extent_of(text, size) / 2;
    const Vec3 reach = layout.step({std::max(half.x() - half.y(), 0.0), 0});
    return pointer.miss(pointer.nearest_on(at - reach, at + reach)) < half.y() * layout.mm_per_point();
}

void Chip::show(Scene& scene, const Colour& colour, bool lit) const {
    scene.labels.push_back({text, to_glm(at), {}, size, lit ? palette::paper : colour, lit ? colour : palette::paper});
}

} // namespace trihedra
