#pragma once

#include "strokes/segments/segmentation.hpp"

namespace trihedra::strokes {

/// The ink of one primitive, which the pen may have visited more than once. Lengths are in stroke extents.
struct Leg {
    Form form = Form::line;
    std::vector<Vec2> ink;            ///< evenly spaced points to fit, without hooks and rounded corners
    Vec2 from, to;                    ///< where it meets its neighbours, or the stroke ends
    std::vector<std::size_t> samples; ///< as in Segment
};

/// One leg for each piece, except that pieces of the same edge are put together: the parts of a long free curve, an
/// edge traced back and forth, the two halves of the leg in which an outline was begun, and further laps of it.
std::vector<Leg> gather_legs(const Trace& trace, const Segmentation& segmentation);

} // namespace trihedra::strokes
