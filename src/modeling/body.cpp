#include "modeling/body.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepGProp.hxx>
#include <BRepTools_History.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <TopExp.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Vertex.hxx>
#include <gp_Ax3.hxx>

namespace trihedra {

void carry_names(const Body& before, const BRepTools_History& history, Body& after) {
    TopTools_IndexedMapOfShape faces;
    TopExp::MapShapes(after.shape, TopAbs_FACE, faces);
    const auto offer = [&](const TopoDS_Shape& face, const FaceName& name) {
        if (faces.Contains(face) && (!after.names.IsBound(face) || name < after.names.Find(face))) {
            after.names.Bind(face, name);
        }
    };
    for (FaceNames::Iterator old(before.names); old.More(); old.Next()) {
        offer(old.Key(), old.Value());
        for (const TopoDS_Shape& face : history.Modified(old.Key())) {
            offer(face, old.Value());
        }
    }
}

std::vector<TopoDS_Shape> parts_of(const TopoDS_Shape& shape, TopAbs_ShapeEnum kind) {
    TopTools_IndexedMapOfShape found;
    if (!shape.IsNull()) {
        TopExp::MapShapes(shape, kind, found);
    }
    return {found.cbegin(), found.cend()};
}

std::vector<TopoDS_Shape> faces_named(const Body& body, const FaceName& name) {
    std::vector<TopoDS_Shape> faces;
    for (const TopoDS_Shape& face : body.shape.IsNull() ? faces : parts_of(body.shape, TopAbs_FACE)) {
        if (const FaceName* own = body.names.Seek(face); own && *own == name) {
            faces.push_back(face);
        }
    }
    return faces;
}

bool is_valid_solid(const TopoDS_Shape& shape) {
    return !parts_of(shape, TopAbs_SOLID).empty() && BRepCheck_Analyzer(shape).IsValid() && volume_of(shape) > 0;
}

double volume_of(const TopoDS_Shape& shape) {
    // The fixed rule can be off by any amount on a spline of many spans. The adaptive one goes span by span, but finds
    // the spans only in a B-spline surface, not in a swept curve. VolumePropertiesGK does, but can take minutes.
    bool has_spline = false;
    bool has_swept = false;
    for (const TopoDS_Shape& face : parts_of(shape, TopAbs_FACE)) {
        const GeomAbs_SurfaceType type = BRepAdaptor_Surface(TopoDS::Face(face), false).GetType();
        has_spline = has_spline || type == GeomAbs_BSplineSurface;
        has_swept = has_swept || type == GeomAbs_SurfaceOfExtrusion || type == GeomAbs_SurfaceOfRevolution;
    }
    GProp_GProps properties;
    if (has_spline || has_swept) {
        BRepGProp::VolumeProperties(has_swept ? BRepBuilderAPI_NurbsConvert(shape, true).Shape() : shape, properties,
                                    1e-6);
    } else {
        BRepGProp::VolumeProperties(shape, properties);
    }
    return properties.Mass();
}

Bounds bounds_in(const TopoDS_Shape& shape, const Frame& frame) {
    gp_Trsf to_local;
    to_local.SetTransformation(
        gp_Ax3(to_point(frame.origin), to_direction(frame.axes.col(2)), to_direction(frame.axes.col(0))));
    Bnd_Box box;
    BRepBndLib::AddOptimal(shape.Moved(to_local), box, false, false);
    box.SetGap(0);
    return box.IsVoid() ? Bounds() : Bounds(to_vec(box.CornerMin()), to_vec(box.CornerMax()));
}

double distance_between(const TopoDS_Shape& shape, const Vec3& point) {
    return BRepExtrema_DistShapeShape(shape, BRepBuilderAPI_MakeVertex(to_point(point)).Vertex()).Value();
}

} // namespace trihedra
