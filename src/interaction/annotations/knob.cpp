#include "interaction/annotations/knob.hpp"

#include "editor/presentation/ink_display.hpp"
#include "scene/palette.hpp"

namespace trihedra {
namespace {

// In points.
constexpr double knob_reach = 16;
constexpr float knob_diameter = 15;
constexpr float lit_knob_diameter = 19;

} // namespace

bool is_on_knob(const Pointer& pointer, const Vec3& knob, const Sight& sight) {
    return pointer.miss(knob) < knob_reach * sight.mm_per_point(knob);
}

void tint_feature(Scene& scene, const BuiltPart& part, FeatureId feature, float strength) {
    for (std::size_t face = 0; face < part.faces.size(); ++face) {
        if (part.faces[face].name.feature == feature) {
            scene.tint(face, palette::faded(palette::add, strength));
        }
    }
}

void show_knob(Scene& scene, const Vec3& foot, const Vec3& knob, bool lit) {
    const float diameter = lit ? lit_knob_diameter : knob_diameter;
    scene.lines.push_back({{to_glm(foot), to_glm(knob)}, palette::add, 2.5F, 0.5F});
    scene.dots.push_back({to_glm(knob), palette::paper, diameter + 4});
    scene.dots.push_back({to_glm(knob), palette::add, diameter});
}

void show_value(Scene& scene, std::string text, const Vec3& knob) {
    scene.labels.push_back({.text = std::move(text),
                            .at = to_glm(knob),
                            .offset = {0, 30},
                            .colour = palette::paper,
                            .plate = palette::add});
}

} // namespace trihedra
