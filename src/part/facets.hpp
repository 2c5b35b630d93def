#pragma once

#include "geometry/polyline.hpp"
#include "part/built_part.hpp"
#include "part/feature.hpp"

namespace trihedra {

/// A feature's own volume in model space, roughly and at once: good for a ghost, never for export.
struct Facets {
    Triangles triangles;
    std::vector<Polyline3> edges;
    Bounds bounds;
};

/// `part` is what the feature would be built on; only a kind that changes the body needs it.
Facets facet(const Feature& feature, const BuiltPart& part);

/// The bounds of its facets, for less than it takes to make them.
Bounds facet_bounds(const Feature& feature, const BuiltPart& part);

} // namespace trihedra
