#pragma once

#include "recognition/drawing/outlines.hpp"
#include "recognition/sketch_plane.hpp"
#include "strokes/outline/read_outline.hpp"

// What an outline or a chain is, in true shape, if it was meant to lie in a given plane.

namespace trihedra {

/// Likeliest first. Entered curves have one reading, with no wobble.
std::vector<OutlineReading> guess_profiles(const Drawing& drawing, const Outline& outline, const SketchPlane& plane);

/// The outline as a circle, if it is anywhere near one.
std::optional<OutlineReading> guess_circle(const Drawing& drawing, const Outline& outline, const SketchPlane& plane);

/// How much rougher than usual the hand was that drew an outline in the air, by how far that leaves its plane. It is
/// 1 for a steady hand and for a pen.
double looseness_of(const Drawing& drawing, const Outline& outline, const SketchPlane& plane);

/// Whether the outline is all of curves that were entered or refitted.
bool is_stated(const Outline& outline);

} // namespace trihedra
