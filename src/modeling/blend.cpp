#include "modeling/blend.hpp"

#include <BRepFilletAPI_MakeChamfer.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepTools_History.hxx>
#include <TopExp.hxx>
#include <TopoDS.hxx>

namespace trihedra {
namespace {

TopoDS_Edge named_edge(const Body& part, const EdgeName& name, const Vec3& near) {
    TopTools_IndexedDataMapOfShapeListOfShape faces_of_edge;
    TopExp::MapShapesAndUniqueAncestors(part.shape, TopAbs_EDGE, TopAbs_FACE, faces_of_edge);
    TopoDS_Edge best;
    for (int i = 1; i <= faces_of_edge.Extent(); ++i) {
        const TopTools_ListOfShape& faces = faces_of_edge(i);
        const auto [lesser, greater] = std::minmax(part.names.Find(faces.First()), part.names.Find(faces.Last()));
        const TopoDS_Edge& edge = TopoDS::Edge(faces_of_edge.FindKey(i));
        if (faces.Size() == 2 && EdgeName{lesser, greater} == name &&
            (best.IsNull() || distance_between(edge, near) < distance_between(best, near))) {
            best = edge;
        }
    }
    return best;
}

template <typename Builder>
Result<Body> blend_with(const Body& part, const TopoDS_Edge& edge, double size, FeatureId id) {
    Builder builder(part.shape);
    builder.Add(size, edge);
    if (builder.NbContours() == 0) {
        return fail("", "its edge is smooth already", "draw it across a sharp edge");
    }
    builder.Build();
    if (!builder.IsDone() || !is_valid_solid(builder.Shape())) {
        return fail("", "it does not fit on the faces beside its edge", "make it smaller");
    }
    TopTools_ListOfShape arguments;
    arguments.Append(part.shape);
    Body result{builder.Shape()};
    carry_names(part, BRepTools_History(arguments, builder), result);
    for (const TopoDS_Shape& face : parts_of(result.shape, TopAbs_FACE)) {
        if (!result.names.IsBound(face)) {
            result.names.Bind(face, {id, "blend"});
        }
    }
    return result;
}

} // namespace

Result<Body> blend_edge(const Body& part, const Feature& feature, const Blend& blend) {
    const TopoDS_Edge edge = named_edge(part, blend.edge, feature.frame.origin);
    if (edge.IsNull()) {
        return fail("", "its edge is no longer in the part", "undo it and draw it again");
    }
    return blend.rounded ? blend_with<BRepFilletAPI_MakeFillet>(part, edge, blend.size, feature.id)
                         : blend_with<BRepFilletAPI_MakeChamfer>(part, edge, blend.size, feature.id);
}

} // namespace trihedra
