#pragma once

#include "geometry/curve.hpp"

#include <optional>
#include <span>

namespace trihedra::strokes {

/// The conic with the least algebraic error on points of about unit extent, if that is an ellipse. Exact on exact
/// points and cheap enough to try on every stretch of a stroke, but biased by noise: fit_ellipse refines it.
std::optional<Ellipse> estimate_ellipse(std::span<const Vec2> points);

} // namespace trihedra::strokes
