#pragma once

#include "modeling/solid_label.hpp"
#include "part/built_part.hpp"

namespace trihedra {

/// mm. How far a size measured on an exported mesh may differ from the exact one, unless the user says otherwise.
inline constexpr double default_mesh_tolerance = 0.01;

/// One solid as triangles for export, with the exact measures to check them against.
struct SolidMesh {
    std::optional<SolidLabel> label;
    std::vector<Triangles> faces;
    double volume = 0;     ///< mm³, of the exact solid
    double deflection = 0; ///< mm that the triangles may lie from its faces
    double gap = 0;        ///< mm that its faces may lie from their own edges
};

} // namespace trihedra
