#include "modeling/mesh/mesh_solids.hpp"

#include "modeling/incremental/survey.hpp"
#include "modeling/mesh/tessellate.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepGProp.hxx>
#include <BRepLProp_SLProps.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <TopoDS.hxx>

namespace trihedra {
namespace {

/// About 100 MB of STL, and a minute of meshing.
constexpr double most_triangles = 2e6;

/// The triangles that the faces curved both ways take, times the deflection. Others take few at any deflection.
double triangle_demand(const TopoDS_Shape& shape) {
    double demand = 0;
    for (const TopoDS_Shape& face : parts_of(shape, TopAbs_FACE)) {
        const BRepAdaptor_Surface surface(TopoDS::Face(face));
        if (const GeomAbs_SurfaceType type = surface.GetType(); type == GeomAbs_Plane || type == GeomAbs_Cylinder ||
                                                                type == GeomAbs_Cone ||
                                                                type == GeomAbs_SurfaceOfExtrusion) {
            continue;
        }
        BRepLProp_SLProps middle(surface, (surface.FirstUParameter() + surface.LastUParameter()) / 2,
                                 (surface.FirstVParameter() + surface.LastVParameter()) / 2, 2, Precision::Confusion());
        if (middle.IsCurvatureDefined()) {
            GProp_GProps area;
            BRepGProp::SurfaceProperties(face, area);
            demand += area.Mass() * std::max(std::abs(middle.MaxCurvature()), std::abs(middle.MinCurvature()));
        }
    }
    return demand;
}

/// Open CASCADE's mesher takes memory by the square of the points on one edge. This gives a circle about 3,000.
double least_deflection_of(const TopoDS_Shape& solid) {
    constexpr double share_of_edge = 4e-7;
    double largest = 0;
    for (const TopoDS_Shape& edge : parts_of(solid, TopAbs_EDGE)) {
        if (!BRep_Tool::Degenerated(TopoDS::Edge(edge)) &&
            BRepAdaptor_Curve(TopoDS::Edge(edge)).GetType() != GeomAbs_Line) {
            largest = std::max(largest, loose_bounds(edge).diagonal().norm());
        }
    }
    return share_of_edge * largest;
}

} // namespace

Result<std::vector<SolidMesh>> mesh_solids(const TopoDS_Shape& shape, const SolidLabels& labels,
                                           double deflection) try {
    const double affordable = std::max(deflection, triangle_demand(shape) / most_triangles);
    std::vector<SolidMesh> meshes;
    for (const TopoDS_Shape& solid : parts_of(shape, TopAbs_SOLID)) {
        Tessellator tessellator(std::max(affordable, least_deflection_of(solid)));
        BuiltPart part = tessellator({solid});
        SolidMesh mesh{.volume = part.volume,
                       .deflection = tessellator.deflection(),
                       .gap = BRep_Tool::MaxTolerance(solid, TopAbs_VERTEX)};
        if (meshes.size() < labels.size() && labels[meshes.size()]) {
            mesh.label = *labels[meshes.size()];
        }
        for (Face& face : part.faces) {
            mesh.faces.push_back(std::move(face.triangles));
        }
        meshes.push_back(std::move(mesh));
    }
    return meshes;
} catch (const Standard_Failure& error) {
    return fail("", std::string("the kernel could not mesh the part (") + error.DynamicType()->Name() + ")",
                "export STEP instead");
}

} // namespace trihedra
