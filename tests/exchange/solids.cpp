#include "solids.hpp"

#include "modeling/mesh/mesh_solids.hpp"

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRep_Builder.hxx>
#include <TopoDS_Compound.hxx>

namespace trihedra::testing {

TopoDS_Shape box(const Vec3& corner, const Vec3& size) {
    return BRepPrimAPI_MakeBox(to_point(corner), to_point(corner + size));
}

TopoDS_Shape together(const std::vector<TopoDS_Shape>& shapes) {
    const BRep_Builder builder;
    TopoDS_Compound compound;
    builder.MakeCompound(compound);
    for (const TopoDS_Shape& shape : shapes) {
        builder.Add(compound, shape);
    }
    return compound;
}

MeshFile mesh_file_of(const TopoDS_Shape& shape, MeshFormat format, const std::string& name, const SolidLabels& labels,
                      double tolerance) {
    Result<MeshFile> file = to_mesh_file(format, name, tolerance,
                                         [&](double deflection) { return mesh_solids(shape, labels, deflection); });
    if (!file) {
        throw std::runtime_error(file.error().message());
    }
    return std::move(*file);
}

std::vector<Specimen> specimens() {
    const auto cube = [](double x, double y, double z) { return box({x, y, z}, {10, 10, 10}); };
    const gp_Ax2 slanted({3, -7, 11}, {1, 2, 3});
    return {
        {"a plate with a hole",
         BRepAlgoAPI_Cut(box({-20, -20, 0}, {40, 40, 5}), BRepPrimAPI_MakeCylinder(5, 5).Shape()), 8000 - 125 * pi},
        {"a sphere", BRepPrimAPI_MakeSphere(slanted, 9), 972 * pi},
        {"a cone", BRepPrimAPI_MakeCone(slanted, 6, 0, 10), 120 * pi},
        {"a cavity", BRepAlgoAPI_Cut(box({-5, -5, -5}, {20, 20, 20}), cube(0, 0, 0)), 7000},
        {"solids face to face", together({cube(0, 0, 0), cube(10, 0, 0)}), 2000},
        {"solids that share an edge", BRepAlgoAPI_Fuse(cube(0, 0, 0), cube(10, 10, 0)), 2000},
        {"a solid that touches itself",
         BRepAlgoAPI_Cut(BRepAlgoAPI_Cut(box({0, 0, -5}, {20, 20, 20}), cube(0, 0, 0)), cube(10, 10, 0)), 6000},
    };
}

} // namespace trihedra::testing
