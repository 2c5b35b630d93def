#pragma once

#include "geometry/geometry.hpp"

#include <optional>
#include <vector>

namespace trihedra {

/// Where an author is in model space, for the others to see.
struct Presence {
    std::optional<Frame> head;  ///< looks along its -Z, with Y up
    std::vector<Frame> hands;   ///< each at its pen tip, pointing along its -Z
    Vec3 up = Vec3::UnitZ();    ///< of the author's room
    double mm_per_metre = 1000; ///< model mm in one metre of the author's room
};

} // namespace trihedra
