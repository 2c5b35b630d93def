#pragma once

#include "sketch/solver/pose.hpp"

#include <functional>

namespace trihedra::solver {

using Measure = std::function<Dual(const Pose&)>;

struct Equation {
    Measure measure;
    double target = 0;
    bool is_angle = false; ///< in radians, and right after any number of whole turns

    Dual residual(const Pose& pose) const;
    /// About how far the curves would have to move for it to hold, in mm.
    double miss(const Pose& pose) const;
};

using Equations = std::vector<Equation>;

/// mm. A constraint that is missed by less holds.
inline constexpr double holding_tolerance = 5e-7;

/// Sides and senses are those of the sketch at rest. The equations refer to the constraint, which must outlive them.
Equations equations_of(const Constraint& constraint, const Unknowns& unknowns);

/// What a dimension measures at rest, in its own unit.
double value_at_rest(const Constraint& dimension, const Unknowns& unknowns);

} // namespace trihedra::solver
