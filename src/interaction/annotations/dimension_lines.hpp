#pragma once

#include "interaction/annotations/label_layout.hpp"
#include "interaction/annotations/placed.hpp"

// A feature's dimensions, drawn on the model.
namespace trihedra {

struct DimensionLine {
    DimensionId id;
    std::string text;
    Vec3 from, to; ///< on the feature; the same for a value that has no line, such as a count
    Vec3 offset;   ///< to where the line is drawn

    /// Of a dimension that the feature does not have until it is typed.
    std::optional<SketchDimension> offered;
    bool is_stated = false;

    Vec3 middle() const { return (from + to) / 2 + offset; }
};

/// The room round a feature, with its small holes kept clear.
LabelLayout layout_around(const Placed& placed, const Sight& sight);

/// Along the outline of the feature as it is seen, where they cover little of it and none of each other.
std::vector<DimensionLine> dimension_lines(const Placed& placed, const Sight& sight, Unit unit, LabelLayout& layout);
std::vector<DimensionLine> dimension_lines(const Placed& placed, const Sight& sight, Unit unit);

/// The line of one dimension of a sketch.
DimensionLine dimension_line(const PlacedSketch& sketch, const SketchDimension& dimension, const Sight& sight,
                             Unit unit, LabelLayout& layout);

void show_dimension(const DimensionLine& line, bool lit, Scene& scene);

} // namespace trihedra
