// How closed loops lie to each other.
#pragma once

#include "sketch/sketch.hpp"

namespace trihedra {

/// Orders closed chains into regions. A loop that lies wholly inside an outline is its hole, and one inside a hole is
/// an outline again. Loops that touch or cross are outlines side by side, whose solids merge.
std::vector<Chain> nested(std::vector<Chain> loops);

enum class LayoutChange {
    none,
    loops_meet, ///< a hole has left its outline, or has run into it or into another hole
    folded,     ///< a loop crosses itself, or has turned over
};

/// What went wrong between two poses of the same chains.
LayoutChange layout_change(std::span<const Chain> before, std::span<const Chain> after);

} // namespace trihedra
