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

/// The mesh, and whether it seems sound. Open CASCADE can cover the wrong part of a sphere, which only the volume
/// shows.
std::pair<SolidMesh, bool> mesh_solid(const TopoDS_Shape& solid, double deflection, bool from_edges) {
    Tessellator tessellator(deflection, from_edges);
    BuiltPart part = tessellator({solid});
    SolidMesh mesh{.volume = part.volume,
                   .deflection = tessellator.deflection(),
                   .gap = BRep_Tool::MaxTolerance(solid, TopAbs_VERTEX)};
    double area = 0;
    double volume = 0;
    for (Face& face : part.faces) {
        const std::vector<Vec3>& points = face.triangles.points;
        for (const auto& [a, b, c] : face.triangles.corners) {
            const Vec3 normal = (points[b] - points[a]).cross(points[c] - points[a]);
            area += normal.norm() / 2;
            volume += normal.dot(points[a] - part.bounds.center()) / 6;
        }
        mesh.faces.push_back(std::move(face.triangles));
    }
    const bool is_sound = can_be_mesh_of(mesh, area, volume, 0) && !tessellator.has_gaps();
    return {std::move(mesh), is_sound};
}

} // namespace

bool can_be_mesh_of(const SolidMesh& solid, double area, double volume, double rounding) {
    constexpr double integration_error = 1e-3; // of an exact volume with free-form faces
    return std::abs(volume - solid.volume) <=
           area * (2 * solid.deflection + solid.gap + rounding) + integration_error * solid.volume;
}

Result<std::vector<SolidMesh>> mesh_solids(const TopoDS_Shape& shape, const SolidLabels& labels,
                                           double deflection) try {
    const double affordable = std::max(deflection, triangle_demand(shape) / most_triangles);
    std::vector<SolidMesh> meshes;
    for (const TopoDS_Shape& solid : parts_of(shape, TopAbs_SOLID)) {
        const double own_deflection = std::max(affordable, least_deflection_of(solid));
        auto [mesh, is_sound] = mesh_solid(solid, own_deflection, false);
        if (!is_sound) {
            if (auto [other, is_better] = mesh_solid(solid, own_deflection, true); is_better) {
                mesh = std::move(other);
            }
        }
        if (meshes.size() < labels.size() && labels[meshes.size()]) {
            mesh.label = *labels[meshes.size()];
        }
        meshes.push_back(std::move(mesh));
    }
    return meshes;
} catch (const Standard_Failure& error) {
    return fail("", std::string("the kernel could not mesh the part (") + error.DynamicType()->Name() + ")",
                "export STEP instead");
}

} // namespace trihedra
