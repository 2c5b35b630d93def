#pragma once

#include "editor/actions/proposals.hpp"
#include "interaction/annotations/dimension_lines.hpp"

namespace trihedra {

/// Dragging a face, and with it the dimension that puts the face there.
struct Pull {
    Dimension dimension;       ///< as it was
    Vec3 at;                   ///< on the face
    Vec3 along;                ///< the way in which the dimension grows
    double gain = 1;           ///< of the dimension, for each mm that the face moves
    bool moves_origin = false; ///< the dimension is measured from this face, so the opposite one has to be held still

    double value = 0;

    /// Nothing for a face that no one dimension moves.
    static std::optional<Pull> of(const Placed& placed, const Hit& hit);

    /// Moves the face by about `distance`, to a whole number of steps. True if that changed the value.
    bool move(double distance, double step);

    Vec3 shift() const { return along * (value - dimension.value) / gain; }

    /// The feature as it would be.
    Feature applied_to(const Placed& placed) const;

    Proposal proposal(FeatureId feature) const;
};

} // namespace trihedra
