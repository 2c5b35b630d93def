#pragma once

#include "strokes/trace.hpp"

namespace trihedra::strokes {

/// For each point of a trace, how much it looks like a corner, from 0 to 1. It is evidence, never a verdict.
std::vector<double> corner_evidence(const Trace& trace);

/// Whether the ink from one point to another, at most a few steps on, bends no more abruptly than the ink around it.
bool runs_smoothly(const Trace& trace, int from, int to);

} // namespace trihedra::strokes
