#pragma once

#include "exchange/mesh/mesh_file.hpp"
#include "modeling/body.hpp"

namespace trihedra::testing {

struct Specimen {
    std::string name;
    TopoDS_Shape shape;
    double volume = 0; ///< mm³
};

TopoDS_Shape box(const Vec3& corner, const Vec3& size);
TopoDS_Shape together(const std::vector<TopoDS_Shape>& shapes);

/// As `Model` exports it.
MeshFile mesh_file_of(const TopoDS_Shape& shape, MeshFormat format, const std::string& name = "part",
                      const SolidLabels& labels = {}, double tolerance = default_mesh_tolerance);

/// Shapes whose meshes are hard to close: with seams, poles, tips, cavities and solids that touch.
std::vector<Specimen> specimens();

} // namespace trihedra::testing
