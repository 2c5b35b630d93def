#pragma once

#include <array>
#include <string>
#include <vector>

// What programs that we did not write make of our files.
namespace trihedra::testing {

struct StlReport {
    double volume = 0;
    double repairs = 0; ///< facets that are loose, degenerate or turned the wrong way
};
StlReport read_with_admesh(const std::string& bytes);

struct ThreeMfReport {
    std::string name;
    bool millimetres = false;
    bool manifold_and_oriented = false;
    unsigned warnings = 0;
    double volume = 0;
};
/// In strict mode. Throws if the package is refused.
ThreeMfReport read_with_lib3mf(std::string bytes);

struct GlbReport {
    std::string problems; ///< the Khronos validator's errors and warnings
    std::string name;
    std::vector<std::array<float, 3>> corners; ///< three for each triangle
};
GlbReport read_glb(const std::string& bytes);

} // namespace trihedra::testing
