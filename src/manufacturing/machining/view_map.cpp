#include "manufacturing/machining/view_map.hpp"

#include "manufacturing/features/read_graph.hpp"
#include "manufacturing/features/recognise.hpp"
#include "manufacturing/machining/sweeps.hpp"

#include <BRepAlgoAPI_Splitter.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <TopExp.hxx>
#include <TopoDS.hxx>
#include <gp_Pln.hxx>

namespace trihedra::manufacturing {
namespace {

constexpr std::size_t points_per_cell = 9;
/// Of the graph's tolerance: the images of a wall's two edges differ by less.
constexpr double outline_fuzziness = 0.1;

/// Facets blur the part's outlines, so a point near one may show the wrong face.
std::optional<std::size_t> commonest_face(const FaceGraph& graph, const std::vector<Vec3>& points, const Vec3& up) {
    const double above = graph.part->bounds.center().dot(up) + graph.size;
    std::vector<std::optional<std::size_t>> seen;
    for (const Vec3& point : points) {
        const auto hit = graph.rays.cast(across(point, up) + above * up, -up);
        seen.push_back(hit ? std::optional(hit->face) : std::nullopt);
    }
    return seen.empty() ? std::nullopt
                        : std::ranges::max(seen, {}, [&](const auto& face) { return std::ranges::count(seen, face); });
}

TopoDS_Shape split(const TopoDS_Shape& sheet, const TopTools_ListOfShape& outlines, double tolerance) {
    TopTools_ListOfShape sheets;
    sheets.Append(sheet);
    BRepAlgoAPI_Splitter splitter;
    splitter.SetArguments(sheets);
    splitter.SetTools(outlines);
    splitter.SetFuzzyValue(outline_fuzziness * tolerance);
    splitter.Build();
    if (!splitter.IsDone() || splitter.HasErrors()) {
        throw BooleanFailed();
    }
    return splitter.Shape();
}

} // namespace

Target::Target(const TopoDS_Shape& shape) : Target(shape, mesh_of(shape)) {}

Target::Target(const TopoDS_Shape& shape, std::shared_ptr<const BuiltPart> part)
    : graph(read_graph(shape, std::move(part))), faces(meshed_faces(shape, *graph.part)),
      recognition(recognise(graph)) {}

ViewMap::ViewMap(const Target& target, const Frame& frame, const Bounds2& window, const std::vector<Fence>& fences)
    : frame_(frame),
      sheet_(BRepBuilderAPI_MakeFace(
          gp_Pln(gp_Ax3(to_point(frame.origin), to_direction(frame.axes.col(2)), to_direction(frame.axes.col(0)))),
          window.min().x(), window.max().x(), window.min().y(), window.max().y())) {
    TopTools_ListOfShape outlines;
    for (const TopoDS_Shape& outline : visible_outlines(target, frame, window, fences)) {
        outlines.Append(outline);
    }
    const TopoDS_Shape divided = outlines.IsEmpty() ? sheet_ : split(sheet_, outlines, target.graph.tolerance);
    const std::shared_ptr<const BuiltPart> meshed = mesh_of(divided);
    const std::vector<Face>& meshes = meshed->faces;
    TopTools_IndexedMapOfShape shapes;
    for (const TopoDS_Shape& shape : meshed_faces(divided, *meshed)) {
        Cell cell{shape};
        std::ranges::transform(spread_over(meshes.at(cells_.size()).triangles, points_per_cell),
                               std::back_inserter(cell.points), &SurfacePoint::point);
        cell.face = commonest_face(target.graph, cell.points, frame.axes.col(2));
        cells_.push_back(std::move(cell));
        shapes.Add(shape);
    }
    locator_.emplace(meshes);
    TopTools_IndexedDataMapOfShapeListOfShape sides;
    TopExp::MapShapesAndUniqueAncestors(divided, TopAbs_EDGE, TopAbs_FACE, sides);
    for (const TopTools_ListOfShape& pair : sides) {
        const int first = shapes.FindIndex(pair.First()) - 1;
        const int second = shapes.FindIndex(pair.Last()) - 1;
        if (first >= 0 && first == second) {
            cells_[first].on_border = true;
        } else if (first >= 0 && second >= 0) {
            add_faces(cells_[first].neighbours, {static_cast<std::size_t>(second)});
            add_faces(cells_[second].neighbours, {static_cast<std::size_t>(first)});
        }
    }
}

std::optional<std::size_t> ViewMap::cell_at(const Vec3& point) const {
    const Vec3 local = frame_.to_local(point);
    const auto hit = locator_->cast(frame_.to_model({local.x(), local.y(), 1}), -frame_.axes.col(2));
    return hit ? std::optional(hit->face) : std::nullopt;
}

Solids ViewMap::column(const std::vector<std::size_t>& cells, const Range& heights) const {
    std::vector<TopoDS_Shape> faces;
    std::ranges::transform(cells, std::back_inserter(faces), [this](std::size_t cell) { return cells_[cell].shape; });
    return swept_together(faces, frame_.origin, frame_.axes.col(2), heights);
}

} // namespace trihedra::manufacturing
