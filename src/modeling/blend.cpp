#include "modeling/blend.hpp"

#include <BRepFilletAPI_MakeChamfer.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepTools_History.hxx>
#include <TopExp.hxx>
#include <TopoDS.hxx>

namespace trihedra {
namespace {

std::vector<TopoDS_Edge> named_edges(const Body& part, const Blend& blend, const Vec3& near) {
    TopTools_IndexedDataMapOfShapeListOfShape faces_of_edge;
    TopExp::MapShapesAndUniqueAncestors(part.shape, TopAbs_EDGE, TopAbs_FACE, faces_of_edge);
    std::vector<TopoDS_Edge> edges;
    for (int i = 1; i <= faces_of_edge.Extent(); ++i) {
        const TopTools_ListOfShape& faces = faces_of_edge(i);
        const auto [lesser, greater] = std::minmax(part.names.Find(faces.First()), part.names.Find(faces.Last()));
        if (faces.Size() == 2 && EdgeName{lesser, greater} == blend.edge) {
            edges.push_back(TopoDS::Edge(faces_of_edge.FindKey(i)));
        }
    }
    if (blend.one_of_several && !edges.empty()) {
        return {std::ranges::min(edges, {}, [&](const TopoDS_Edge& edge) { return distance_between(edge, near); })};
    }
    return edges;
}

template <typename Builder>
Result<Body> blend_with(const Body& part, const std::vector<TopoDS_Edge>& edges, double size, FeatureId id) {
    Builder builder(part.shape);
    for (const TopoDS_Edge& edge : edges) {
        builder.Add(size, edge);
    }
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
    const std::vector<TopoDS_Edge> edges = named_edges(part, blend, feature.frame.origin);
    if (edges.empty()) {
        return fail("", "its edge is no longer in the part",
                    "undo the change that removed the edge, or delete this feature");
    }
    return blend.rounded ? blend_with<BRepFilletAPI_MakeFillet>(part, edges, blend.size, feature.id)
                         : blend_with<BRepFilletAPI_MakeChamfer>(part, edges, blend.size, feature.id);
}

} // namespace trihedra
