#pragma once

#include "strokes/outline/description.hpp"

namespace trihedra::outline {

/// The curves of a description, fitted to their ink and joined: lines meet where they cross, an arc that runs smoothly
/// between two lines is tangent to both, and a long run of smoothly joined arcs is one spline.
Path exact_path(const Course& course, std::span<const Side> sides);

} // namespace trihedra::outline
