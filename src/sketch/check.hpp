#pragma once

#include "base/result.hpp"
#include "sketch/sketch.hpp"

namespace trihedra {

/// Fails, saying what it takes, unless the constraint is on entities that the sketch has and that it makes sense for.
/// The solver may only be given those that pass.
Result<> check(const Sketch& sketch, const Constraint& constraint);

/// For a sketch that was read from outside: its chains, its ids and all its constraints.
Result<> check(const Sketch& sketch);

/// "level", "tangent", "distance": a word for a mark or a label.
std::string_view word_for(const Constraint& constraint);

/// "d2 (distance from c1.from to c3.to, 40 mm)".
std::string describe(const Constraint& constraint);

} // namespace trihedra
