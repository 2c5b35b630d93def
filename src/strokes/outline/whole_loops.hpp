#pragma once

#include "strokes/outline/description.hpp"

// Loops that are drawn with one sweep of the hand, and so are matched as a whole.

namespace trihedra::outline {

struct WholeLoop {
    OutlineKind kind = OutlineKind::free;
    Path path;
    double price = std::numeric_limits<double>::infinity(); ///< as a Description's
    double oddity = 0; ///< the part of the price that is for its being out of true in this plane
    Hand hand;
    bool is_plain = false; ///< a circle without corners or lumps, which lines and arcs need not be tried on
};

/// The course as a circle, an ellipse, a rectangle, a slot and a rounded rectangle, as far as it can be any of them.
std::vector<WholeLoop> whole_loops(const Course& course, const OutlineView& view);

} // namespace trihedra::outline
