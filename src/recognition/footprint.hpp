#pragma once

#include "part/built_part.hpp"
#include "part/feature.hpp"

// Where a shape stands, and what of the part lies under it.
namespace trihedra {

/// The outline of the shape in its plane z = 0. It returns to its start after each of several regions.
std::vector<Vec2> footprint(const Shape& shape);

/// Model points spread evenly over the footprint; at least one.
std::vector<Vec3> footprint_probes(const Shape& shape, const Frame& frame);

/// Model points round the footprint's outline.
std::vector<Vec3> footprint_rim(const Shape& shape, const Frame& frame);

struct Interval {
    double from = 0, to = 0;
};

/// The stretches ahead of the points, in order, in which a line from any of them along `direction` is in material.
std::vector<Interval> material_along(const BuiltPart& part, std::span<const Vec3> points, const Vec3& direction);

bool in_material(const BuiltPart& part, const Vec3& point);

} // namespace trihedra
