#pragma once

#include "recognition/drawing/drawing.hpp"

namespace trihedra {

/// The loops that whole runs make, drawn in any order and direction, with gaps, dashes and touch-ups. They are in the
/// order of their last runs, and may share runs, but none is part of another. Going back from the last run,
/// the search ends after `patience` runs that are in no loop.
std::vector<RunLoop> find_run_loops(std::span<const Run> runs, std::size_t patience);

/// How far one run's end is from another's, with an allowance for their hooks. `last` picks the end.
double gap_between(const Run& first, bool first_last, const Run& second, bool second_last);

/// Whether a run can follow on from another over a gap, at either end of each.
bool may_join(const Run& first, const Run& second);

} // namespace trihedra
