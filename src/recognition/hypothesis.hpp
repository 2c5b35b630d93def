#pragma once

#include "geometry/polyline.hpp"
#include "part/feature.hpp"

// A shape rule proposes hypotheses. Costs are in the units of Reading::score: about twice a negative log-likelihood, so
// a cost of 2 makes a reading roughly a third as likely as it would have been.
namespace trihedra {

/// What a piece of ink earns a reading that accounts for it exactly.
inline constexpr double piece_reward = 8;

/// The lines that someone sketching a shape might draw, in seen space.
struct Wireframe {
    std::vector<std::array<Vec3, 2>> edges;
    std::vector<Polyline3> curves;
};

/// A shape stood on one of its ends, which is where it would meet a face.
struct Footing {
    Shape shape;
    Frame frame;                  ///< right where the ink is seen; its depth is left to anchoring
    double cost = 0;              ///< never negative, so that placing a hypothesis cannot raise its score
    double cut_cost = 0;          ///< on top, if it would go into the face
    bool may_lie_on_side = false; ///< a profile that is on no face may rest on one with a flat side, as a gusset does
};

/// A shape that the ink may show, before it is known where on the part it belongs.
struct Hypothesis {
    std::vector<Footing> footings; ///< the first is how it stands on its own; none for a profile without a pull
    std::optional<Feature> placed; ///< instead of footings, from a rule that had to find the place itself
    Wireframe wireframe;
    std::vector<std::size_t> defining; ///< the pieces that it was made from, which count however badly they fit
    std::vector<std::size_t> judged;   ///< those of them whose fit is in the cost already, as that of a whole loop
                                       /// If it is the extrusion of loops of whole strokes: their pieces.
    std::vector<std::size_t> profile_pieces;
    double cost = 0;      ///< how much rarer it is than a plain block
    double looseness = 1; ///< scales the tolerances
    double wobble = 0;    ///< as in Reading
    bool provisional = false;
    bool off_isometric = false;
    bool needs_anchor = false;
    bool open_all_round = false;
    std::string reason;
};

/// The cost of an error of `deviations` usual errors. It grows slowly, since hands slip badly now and then.
inline double surprise(double deviations) {
    return 3 * std::log1p(square(deviations));
}

} // namespace trihedra
