#pragma once

#include "base/result.hpp"
#include "sketch/sketch.hpp"

namespace trihedra {

/// The sketch as it comes to rest when its constraints hold. Stated ones all do, or it fails and names those that
/// contradict each other. Inferred ones hold unless stronger ones forbid it, and the rest changes as little as it can.
Result<Sketch> solve(const Sketch& sketch);

/// A solved sketch with a point, a line or the rim of a round curve moved towards `to`, as far as it is free to go.
Sketch dragged(const Sketch& solved, const Entity& entity, const Vec2& to);

/// The constraints that do not hold where the curves are, by their indices. In a solved sketch they have given way.
std::vector<std::size_t> unmet_constraints(const Sketch& sketch);

/// Takes those constraints out of the sketch, and returns them.
std::vector<Constraint> take_unmet(Sketch& sketch);

/// What a dimension measures where the curves are.
double measured(const Sketch& sketch, const Constraint& dimension);

/// The corners, centres and round curves of a solved sketch that a drag could move.
std::vector<Entity> free_entities(const Sketch& solved);

} // namespace trihedra
