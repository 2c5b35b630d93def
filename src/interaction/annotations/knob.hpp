#pragma once

#include "interaction/pointer.hpp"
#include "part/built_part.hpp"
#include "scene/scene.hpp"

namespace trihedra {

/// Points, from a knob to what it moves.
inline constexpr double knob_stalk = 44;

bool is_on_knob(const Pointer& pointer, const Vec3& knob, const Sight& sight);
void show_knob(Scene& scene, const Vec3& foot, const Vec3& knob, bool lit);

/// What a drag has come to, above its knob.
void show_value(Scene& scene, std::string text, const Vec3& knob);

void tint_feature(Scene& scene, const BuiltPart& part, FeatureId feature, float strength);

} // namespace trihedra
