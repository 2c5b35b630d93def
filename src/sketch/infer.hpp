#pragma once

#include "sketch/sketch.hpp"

namespace trihedra {

/// Adds the relations that nearly hold among a sketch's curves, and moves the curves so that they do. `wobble` is how
/// far the hand strayed, in mm: with none, only what holds already is added. The constraints that the sketch has stay
/// true, and so as far as they can do its bounds and its round radii. New constraints have no names yet.
void infer_relations(Sketch& sketch, double wobble);

/// Gives the arcs that are still free the roundest radii that ink of that wobble allows, and keeps the bounds.
void round_arcs(Sketch& sketch, double wobble, Unit unit);

/// Adds those of the candidates that say something new, moving the curves by no more than tidying may have.
void add_independent(Sketch& sketch, std::span<const Constraint> candidates, double wobble);

/// For ink that is no profile yet: ends that nearly meet do meet, lines that nearly follow one of `axes` do follow it,
/// and so on. Returns one curve for each given, in the same order.
std::vector<Curve> tidy(std::span<const Curve> curves, std::span<const Vec2> axes);

} // namespace trihedra
