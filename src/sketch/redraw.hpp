// Drawing over a profile.
#pragma once

#include "sketch/sketch.hpp"

namespace trihedra {

/// A solved sketch with an open path in the place of the stretch of a loop that it runs beside. Nothing unless both of
/// its ends lie within `reach` of one loop. Curves that are left, whole or in part, keep their ids and roles, and new
/// ones take the ids after `last_curve`. Constraints follow their points, or go where those are gone.
std::optional<Sketch> spliced(const Sketch& solved, Path path, double reach, int& last_curve);

/// A solved sketch with one more loop, which is a hole if it lies inside an outline.
Sketch with_loop(Sketch solved, const Path& loop, int& last_curve);

/// Infers relations for the curves that are not as they were in `before`, and moves no others.
void relate_new_curves(Sketch& sketch, const Sketch& before, double wobble);

} // namespace trihedra
