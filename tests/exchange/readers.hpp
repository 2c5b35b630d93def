#pragma once

#include <array>
#include <string>
#include <vector>

#include "geometry/geometry.hpp"

// What programs that we did not write make of our files.
namespace trihedra::testing {

struct StlReport {
    double volume = 0;
    double repairs = 0; ///< facets that are loose, degenerate or turned the wrong way
};
StlReport read_with_admesh(const std::string& bytes);

/// The triangles of a binary STL file, read by the tests themselves.
struct StlTriangles {
    explicit StlTriangles(const std::string& bytes);

    /// Each edge is gone along as often in one direction as in the other.
    bool is_closed() const;
    double volume() const;
    /// By the winding number, which is above one where bodies overlap.
    bool holds(const Vec3& point) const;

    std::vector<std::array<Vec3, 3>> triangles;
    Bounds bounds;
};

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
