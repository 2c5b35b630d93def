#pragma once

#include "recognition/drawing.hpp"

namespace trihedra {

/// A piece, walked as it was drawn or backwards.
struct Link {
    std::size_t piece = 0;
    bool backwards = false;
};

using Chain = std::vector<Link>;

/// Ink that closes on itself.
struct Outline {
    Chain chain;
    Polyline3 points;     ///< evenly spaced, once round
    Polyline3 one_stroke; ///< if it is all of one stroke: the same of the ink itself, not of its primitives
    Vec3 centre;
    double size = 0; ///< the greatest distance across it
    double cost = 0; ///< of its gaps
};

/// The likeliest closed loops of the drawing. They may share pieces.
std::vector<Outline> find_outlines(const Drawing& drawing);

/// The piece together with all that follows on from its ends without branching, apart from `excluded`.
Chain chain_through(const Drawing& drawing, std::size_t piece, const Chain& excluded);

Chain reversed(Chain chain);
Polyline3 points_along(const Drawing& drawing, const Link& link);
Polyline3 points_along(const Drawing& drawing, const Chain& chain);
std::vector<std::size_t> pieces_of(const Chain& chain);
bool contains(const Chain& chain, std::size_t piece);
bool share_pieces(const Chain& first, const Chain& second);

/// The piece that was drawn last.
std::size_t latest_piece(const Chain& chain);

} // namespace trihedra
