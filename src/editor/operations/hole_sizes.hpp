#pragma once

#include <span>
#include <string>

namespace trihedra {

/// One row of assets/holes.json, in mm.
struct HoleSize {
    std::string size;   ///< "M6", "1/4"
    std::string thread; ///< "M6×1", "1/4-20 UNC"
    double tap_drill = 0, clearance = 0;
    double counterbore_diameter = 0, counterbore_depth = 0;
    double countersink_diameter = 0, countersink_angle = 0; ///< the angle in degrees
};

std::span<const HoleSize> hole_sizes();
std::span<const std::string_view> hole_size_names();

/// The file, as it was when the program was built.
std::string_view hole_table_text();

} // namespace trihedra
