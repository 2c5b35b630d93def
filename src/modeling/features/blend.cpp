#include "modeling/features/builders.hpp"

#include "modeling/features/corner_tools.hpp"
#include "modeling/incremental/islands.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepFilletAPI_MakeChamfer.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepTools_History.hxx>
#include <BRep_Tool.hxx>
#include <Standard_Failure.hxx>
#include <TopExp.hxx>
#include <TopoDS.hxx>

namespace trihedra {
namespace {

std::vector<TopoDS_Edge> named_edges(const Body& part, const BlendEdge& blend, const Vec3& near) {
    TopTools_IndexedDataMapOfShapeListOfShape faces_of_edge;
    TopExp::MapShapesAndUniqueAncestors(part.shape, TopAbs_EDGE, TopAbs_FACE, faces_of_edge);
    std::vector<TopoDS_Edge> edges;
    for (int i = 1; i <= faces_of_edge.Extent(); ++i) {
        const TopTools_ListOfShape& faces = faces_of_edge(i);
        const auto [lesser, greater] = std::minmax(part.names.Find(faces.First()), part.names.Find(faces.Last()));
        if (faces.Size() == 2 && EdgeName{lesser, greater} == blend.name) {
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

Vec3 point_of(const TopoDS_Edge& edge, double share) {
    const BRepAdaptor_Curve curve(edge);
    return to_vec(curve.Value(std::lerp(curve.FirstParameter(), curve.LastParameter(), share)));
}

std::vector<TopoDS_Edge> edges_through(const Body& part, const Vec3& point) {
    constexpr double on_it = 1e-5; // mm
    std::vector<TopoDS_Edge> edges;
    for (const TopoDS_Shape& edge : parts_of(part.shape, TopAbs_EDGE)) {
        if (loose_bounds(edge).exteriorDistance(point) < on_it && !BRep_Tool::Degenerated(TopoDS::Edge(edge)) &&
            distance_between(edge, point) < on_it) {
            edges.push_back(TopoDS::Edge(edge));
        }
    }
    return edges;
}

/// Where one of its faces has merged with another and lost its name: the edges that lie where its maker had it.
std::vector<TopoDS_Edge> edges_still_there(const BlendEdge& lost, const BodyJob& job) {
    const Regenerated* maker = job.earlier(lost.name[1].feature);
    if (!maker || maker->own.shape.IsNull()) {
        return {};
    }
    const Body& then = lost.name[0].feature == lost.name[1].feature ? maker->own : maker->body;
    std::vector<TopoDS_Edge> edges;
    for (const TopoDS_Edge& old : named_edges(then, lost, job.feature.frame.origin + lost.near)) {
        for (const double share : {0.13, 0.47, 0.89}) {
            std::ranges::copy(edges_through(job.part, point_of(old, share)), std::back_inserter(edges));
        }
    }
    return edges;
}

Result<Body> rolled(const Blend& blend, const std::vector<TopoDS_Edge>& edges, FeatureId id, const Body& part) {
    const auto after = [&](const Body& before) {
        return blend.rounded ? blend_with<BRepFilletAPI_MakeFillet>(before, edges, blend.size, id)
                             : blend_with<BRepFilletAPI_MakeChamfer>(before, edges, blend.size, id);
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
            return changed->names.Find(face).feature != id || islands->are_clear_of(loose_bounds(face));
        };
        if (changed && std::ranges::all_of(parts_of(changed->shape, TopAbs_FACE), stayed_clear)) {
            if (std::optional<Body> whole = islands->put_back(*changed)) {
                return std::move(*whole);
            }
        }
    }
    return after(part);
}

Result<Body> blended(const Blend& blend, const std::vector<TopoDS_Edge>& found, FeatureId id, const Body& part,
                     const Cancelled& cancelled) {
    std::vector<TopoDS_Edge> edges;
    for (const TopoDS_Edge& edge : found) {
        if (std::ranges::none_of(edges, [&](const TopoDS_Edge& other) { return other.IsSame(edge); })) {
            edges.push_back(edge);
        }
    }
    Result<Body> body = fail("", "it does not fit on the faces beside its edge", "make it smaller");
    try {
        body = rolled(blend, edges, id, part);
    } catch (const Standard_Failure&) {
        // It throws for some blends that do not fit, where it returns a failure for others.
    }
    std::optional<Body> cut =
        body ? std::nullopt : with_corner_tools(part, edges, blend.size, blend.rounded, id, cancelled);
    return cut ? Result<Body>(std::move(*cut)) : body;
}

} // namespace

Result<Body> change_body(const Blend& blend, const BodyJob& job) {
    std::vector<TopoDS_Edge> edges;
    for (const BlendEdge& one : blend.edges()) {
        std::vector<TopoDS_Edge> found = named_edges(job.part, one, job.feature.frame.origin + one.near);
        found = found.empty() ? edges_still_there(one, job) : found;
        if (found.empty()) {
            return fail("", "its edge is no longer in the part",
                        "undo the change that removed the edge, or delete this feature");
        }
        edges.insert(edges.end(), found.begin(), found.end());
    }
    Application& application = job.applications.emplace_back(Application{std::make_shared<const Feature>(job.feature)});
    std::ranges::transform(edges, std::back_inserter(application.on_edges),
                           [](const TopoDS_Edge& edge) { return point_of(edge, 0.47); });
    return blended(blend, edges, job.feature.id, job.part, job.cancelled);
}

Result<Body> change_body_at(const Blend& blend, const std::vector<Vec3>& on_edges, FeatureId id, const Body& part,
                            const Cancelled& cancelled) {
    std::vector<TopoDS_Edge> edges;
    for (const Vec3& point : on_edges) {
        const std::vector<TopoDS_Edge> found = edges_through(part, point);
        if (found.empty()) {
            return fail("", "the part has no edge there");
        }
        edges.push_back(found.front());
    }
    return blended(blend, edges, id, part, cancelled);
}

} // namespace trihedra
