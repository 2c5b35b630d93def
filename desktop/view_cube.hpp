#pragma once

#include "desktop/navigator.hpp"

// The cube in the window's top right corner, which turns with the view.
namespace trihedra {

/// The view that a place on the cube stands for: square on from the middle of a face, and isometric from elsewhere.
/// Nothing off the cube.
std::optional<Vec3> cube_view_at(const Navigator& navigator, const Vec2& at);

/// `lit` is a view that is pointed at.
std::vector<Panel> cube_panels(const Navigator& navigator, const std::optional<Vec3>& lit, bool dark);

} // namespace trihedra
