#pragma once

#include "geometry/geometry.hpp"

#include <span>

namespace trihedra {

/// Whether a stroke scribbles something out: it goes densely back and forth while it works across an area. A zigzag
/// profile is too open for that, and an overtraced edge or an overdrawn loop stays in one place.
bool is_scribble(std::span<const Vec2> points);

/// Whether at least half of a polyline's length lies under a scribble. False if the stroke is no scribble.
bool scribble_covers(std::span<const Vec2> scribble, std::span<const Vec2> polyline);

} // namespace trihedra
