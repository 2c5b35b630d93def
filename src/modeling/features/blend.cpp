#include "modeling/features/builders.hpp"

#include "modeling/incremental/islands.hpp"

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
    Body result{.shape = builder.Shape(), .survey = part.survey};
    carry_names(part, BRepTools_History(arguments, builder), result);
    for (const TopoDS_Shape& face : parts_of(result.shape, TopAbs_FACE)) {
        if (!result.names.IsBound(face)) {
            result.names.Bind(face, {id, "blend"});
        }
    }
    return result;
}

} // namespace

Result<Body> change_body(const Blend& blend, const Feature& feature, const Body& part) {
    const std::vector<TopoDS_Edge> edges = named_edges(part, blend, feature.frame.origin);
    if (edges.empty()) {
        return fail("", "its edge is no longer in the part",
                    "undo the change that removed the edge, or delete this feature");
    }
    const auto after = [&](const Body& before) {
        return blend.rounded ? blend_with<BRepFilletAPI_MakeFillet>(before, edges, blend.size, feature.id)
                             : blend_with<BRepFilletAPI_MakeChamfer>(before, edges, blend.size, feature.id);
    };
    Bounds reach;
    for (const TopoDS_Edge& edge : edges) {
        reach.extend(loose_bounds(edge));
    }
    reach = {reach.min() - Vec3::Constant(blend.size), reach.max() + Vec3::Constant(blend.size)};
    if (const std::optional<Islands> islands = Islands::outside(part, reach)) {
        const Result<Body> changed = after(islands->mainland());
        // A blend runs on along smooth neighbours, and is wider on a sharp edge, so it may have gone out of that reach.
        const auto stayed_clear = [&](const TopoDS_Shape& face) {
            return changed->names.Find(face).feature != feature.id || islands->are_clear_of(loose_bounds(face));
        };
        if (changed && std::ranges::all_of(parts_of(changed->shape, TopAbs_FACE), stayed_clear)) {
            if (std::optional<Body> whole = islands->put_back(*changed)) {
                return std::move(*whole);
            }
        }
    }
    return after(part);
}

} // namespace trihedra
