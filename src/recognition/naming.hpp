#pragma once

#include "part/built_part.hpp"
#include "recognition/rulebook.hpp"

namespace trihedra {

/// What a naming rule may ask about.
inline constexpr std::array<std::string_view, 20> measure_names{
    "length",     "width",      "height",       "diameter",        "top_diameter", "bore",    "radius",    "distance",
    "depth",      "short_side", "long_side",    "smallest",        "middle",       "largest", "part_size", "overhang",
    "open_sides", "open_pairs", "open_corners", "parent_thickness"};

/// The feature with the name of the first rule that fits, or else of its shape, and cored if that rule says so.
/// `part` is what it will be built on.
Feature named(Feature feature, const BuiltPart& part, const Rulebook& rules);

} // namespace trihedra
