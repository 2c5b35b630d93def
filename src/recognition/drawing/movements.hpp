#pragma once

#include "recognition/ink.hpp"

namespace trihedra {

/// Splits a stroke in the air, in three dimensions, into the loops and straight legs that it is made of. Hooks and the
/// way from one to the next belong to none. Empty for a stroke that stays in one plane, which fit_stroke splits better.
std::vector<Movement> find_movements(const Stroke& stroke);

/// Twice the area that a path encloses with its chord, along the normal about which it turns counter-clockwise.
Vec3 twice_area_of(std::span<const Vec3> path);

} // namespace trihedra
