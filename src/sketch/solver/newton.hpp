#pragma once

#include "sketch/solver/equations.hpp"

namespace trihedra::solver {

/// A measure that should change little, and how much that matters.
struct Spring {
    Measure measure;
    double stiffness = 1;
};

/// Moves the sketch from rest until the equations hold, which must be independent. Where they leave a choice, it takes
/// the way that strains the springs least. The targets are approached in steps of at most the share `stride`, none of
/// which turns a line round or an arc inside out. Nothing if there is no such way.
std::optional<Values> approach(const Unknowns& unknowns, const Equations& equations, std::span<const Spring> springs,
                               double stride);

} // namespace trihedra::solver
