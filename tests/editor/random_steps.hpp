#pragma once

#include "editor/actions/recording.hpp"

namespace trihedra::testing {

/// A seeded session on a plate: strokes, with every kind of action among them. Some of the steps are refused.
Recording random_steps(unsigned seed, int features);

} // namespace trihedra::testing
