#pragma once

#include "base/units.hpp"
#include "interaction/pointer.hpp"
#include "part/dimensions.hpp"
#include "scene/scene.hpp"

// A feature's dimensions, drawn on the model.
namespace trihedra {

/// A feature where the kernel put it, with the length that a through cut came to.
struct Placed {
    Placed(Feature stored, const BuiltPart& part);

    /// The first of that form that holds at the level, along the axis if it is a span.
    const Dimension* measuring(Gauge::Form form, Gauge::Level level = Gauge::Level::bottom, int axis = 0) const;

    Feature feature;
    std::vector<Dimension> values;
    Bounds local; ///< of one copy of its volume, in its frame; a point on the face of a blend
};

struct DimensionLine {
    DimensionId id;
    std::string text;
    Vec3 from, to; ///< on the feature; the same for a value that has no line, such as a count
    Vec3 offset;   ///< to where the line is drawn

    Vec3 middle() const { return (from + to) / 2 + offset; }
};

/// Along the outline of the feature as it is seen, where they cover little of it.
std::vector<DimensionLine> dimension_lines(const Placed& placed, const Sight& sight, Unit unit);

void show_dimension(const DimensionLine& line, bool lit, Scene& scene);

} // namespace trihedra
