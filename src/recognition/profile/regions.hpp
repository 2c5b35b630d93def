#pragma once

#include "recognition/profile/profiles.hpp"
#include "recognition/shapes/shapes.hpp"

// Several loops in one plane as the regions of one profile.

namespace trihedra {

/// An outline with the reading of it that is taken.
struct ReadLoop {
    const Outline* outline = nullptr;
    OutlineReading reading;
};

struct Layout {
    Regions regions;
    OutlineKind kind = OutlineKind::free; ///< of the outer loop, if there is only one region
    std::vector<std::size_t> pieces;
    double cost = 0;
    double wobble = 0; ///< as in Reading
};

/// Whether two loops may lie in one plane, as far as their depth or the faces under them tell.
bool share_a_plane(const Evidence& evidence, const Outline& first, const Outline& second, const SketchPlane& plane);

/// The loops that were drawn one after another with this one, before the piece `end`, and that may lie in its plane.
std::vector<ReadLoop> companions_of(const Evidence& evidence, const Outline& outline, const SketchPlane& plane,
                                    std::size_t end);

/// A loop within another is a hole, and one within a hole an island. Loops that cross are regions that overlap, and
/// one that only goes over another again is dropped. The first loop's cost counts in full.
Layout lay_out(std::vector<ReadLoop> loops);

/// The layout carried from one height above its plane to another, as a box or a cylinder where it is one.
Footing extruded(const Layout& layout, const SketchPlane& plane, double from, double to);

} // namespace trihedra
