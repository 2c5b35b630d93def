#pragma once

#include "strokes/trace.hpp"

namespace trihedra::strokes {

/// For each point of a trace, how much it looks like a corner, from 0 to 1. It is evidence, never a verdict.
std::vector<double> corner_evidence(const Trace& trace);

} // namespace trihedra::strokes
