#pragma once

#include "part/picking.hpp"
#include "strokes/stroke.hpp"

// The surfaces that ink can land on, which in a section view are those that the section leaves.

namespace trihedra {

/// As seen_at. Nothing where the section cuts through material, since that is no face.
std::optional<Hit> shown_at(const BuiltPart& part, const Vec3& point, const Vec3& towards_eye,
                            const std::optional<HalfSpace>& section);

/// As nearest_surface.
std::optional<Hit> nearest_shown(const BuiltPart& part, const Vec3& point, double reach,
                                 const std::optional<HalfSpace>& section);

} // namespace trihedra
