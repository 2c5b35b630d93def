#pragma once

#include "recognition/drawing/drawing.hpp"

namespace trihedra {

/// A piece, walked as it was drawn or backwards.
struct Link {
    std::size_t piece = 0;
    bool backwards = false;
};

using Chain = std::vector<Link>;

/// Ink along an outline that was drawn without lifting the pen.
struct OutlineInk {
    const Ink* source = nullptr;
    std::span<const Vec3> points;
    std::span<const double> times;
    bool backwards = false;
};

/// Ink that closes on itself.
struct Outline {
    Chain chain;
    std::vector<OutlineInk> ink;       ///< in order round it
    std::vector<std::size_t> retraces; ///< pieces that only go over some of it again
    Polyline3 points;                  ///< evenly spaced, once round
    Vec3 centre;
    Vec3 normal;     ///< of the plane that it lies nearest to
    double size = 0; ///< the greatest distance across it
    double cost = 0; ///< of its gaps
    /// It is made of whole strokes or movements, as a profile is, rather than picked out of a picture.
    bool whole = false;

    /// Those of its chain and its retraces.
    std::vector<std::size_t> pieces() const;
};

/// The loops of whole strokes, and the likeliest others among the latest pieces. They may share pieces.
std::vector<Outline> find_outlines(const Drawing& drawing);

/// The piece together with all that follows on from its ends without branching, apart from `excluded`.
Chain chain_through(const Drawing& drawing, std::size_t piece, const Chain& excluded);

Chain reversed(Chain chain);
Polyline3 points_along(const Drawing& drawing, const Link& link);
Polyline3 points_along(const Drawing& drawing, const Chain& chain);
std::vector<OutlineInk> ink_along(const Drawing& drawing, const Chain& chain);
std::vector<std::size_t> pieces_of(const Chain& chain);
bool contains(const Chain& chain, std::size_t piece);
bool share_pieces(const Chain& first, const Chain& second);

/// The pieces that were drawn first and last.
std::size_t earliest_piece(const Chain& chain);
std::size_t latest_piece(const Chain& chain);

} // namespace trihedra
