#pragma once

#include "recognition/anchoring.hpp"
#include "recognition/profile/regions.hpp"

// Closed loops that have no pull yet, and the plane that they land on.

namespace trihedra {

struct WaitingProfile {
    Layout layout;
    SketchPlane plane;
    Vec3 travel; ///< from where the ink is seen to where it lands
    const Face* face = nullptr;
    bool on_datum = false;

    /// In model space.
    CrossSection section() const;
};

/// The outline and the loops drawn with it, in their likeliest plane: the datum plane, else that of the face under
/// them, else one through the origin. With `every_loop`, loops count however much other ink was drawn between them.
std::optional<WaitingProfile> waiting_profile(const Evidence& evidence, const Outline& outline,
                                              bool every_loop = false);

/// The profile extruded towards the eye by exactly `length`. If that is negative, it cuts what material it meets.
Placement place_pulled(const WaitingProfile& profile, double length, const Drawing& drawing, const Context& context);

} // namespace trihedra
