#pragma once

#include "strokes/trace.hpp"

namespace trihedra::strokes {

/// A hand may leave a loop open by this much.
inline constexpr double loop_gap = radians(50);

enum class Form {
    line,
    arc,
    elliptical_arc,
    loop, ///< a circle or an ellipse, which may be left a little open or overdrawn
    free,
};

/// A stretch of a trace that is one primitive, from its point `first` to its point `last`.
struct Piece {
    Form form = Form::line;
    int first = 0, last = 0;
};

struct Segmentation {
    /// In drawing order, and at least one. Hooks lie before and after them, and rounded corners between them.
    std::vector<Piece> pieces;
    /// Whether the ink is as true as a ruler's, so that what looks slightly open or oval is meant so.
    bool exact = false;
};

/// The cheapest description of a whole trace, where every primitive, join, hook and misfit has a price.
Segmentation segment(const Trace& trace);

} // namespace trihedra::strokes
