#pragma once

#include "editor/actions.hpp"
#include "seat/dimension_lines.hpp"

namespace trihedra {

/// Dragging a face, and with it the dimension that puts the face there.
struct Pull {
    std::string name;
    Vec3 at;                   ///< on the face
    Vec3 along;                ///< the way in which the dimension grows
    double gain = 1;           ///< of the dimension, for each mm that the face moves
    bool moves_origin = false; ///< the dimension is measured from this face, so the opposite one has to be held still
    double first_value = 0;
    double value = 0;

    /// Nothing for a face that no one dimension moves.
    static std::optional<Pull> of(const Placed& placed, const Hit& hit);

    /// Moves the face by about `distance`, to a whole number of steps. True if that changed the value.
    bool move(double distance, double step);

    Vec3 shift() const { return along * (value - first_value) / gain; }

    /// The feature as it would be.
    Feature applied_to(const Placed& placed) const;

    /// For Action::stretch.
    Arguments arguments() const;
};

} // namespace trihedra
