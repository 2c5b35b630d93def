#include "plain_pipeline.hpp"

#include "figures.hpp"
#include "modeling/body.hpp"

#include <BRepAlgoAPI_BooleanOperation.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>

namespace trihedra::bench {
namespace {

// As the app meshes a part of this size.
constexpr double deflection = 0.25;
constexpr double facet_angle = radians(15);

TopoDS_Shape tool_of(const Feature& feature) {
    const gp_Ax2 place(to_point(feature.frame.origin), to_direction(feature.frame.axes.col(2)),
                       to_direction(feature.frame.axes.col(0)));
    if (const auto* box = std::get_if<Box>(&feature.shape)) {
        return BRepPrimAPI_MakeBox(place, box->length, box->width, box->height).Shape();
    }
    const auto& cylinder = std::get<Cylinder>(feature.shape);
    return BRepPrimAPI_MakeCylinder(place, cylinder.diameter / 2, cylinder.length).Shape();
}

TopoDS_Shape combined(const TopoDS_Shape& part, std::span<const Feature> features, Operation operation) {
    TopTools_ListOfShape arguments;
    TopTools_ListOfShape tools;
    arguments.Append(part);
    for (const Feature& feature : features) {
        if (feature.operation == operation) {
            tools.Append(tool_of(feature));
        }
    }
    if (tools.IsEmpty()) {
        return part;
    }
    BRepAlgoAPI_BooleanOperation boolean;
    boolean.SetArguments(arguments);
    boolean.SetTools(tools);
    boolean.SetOperation(operation == Operation::add ? BOPAlgo_FUSE : BOPAlgo_CUT);
    boolean.Build();
    return boolean.Shape();
}

} // namespace

PlainRun run_plain(std::span<const Feature> features, std::size_t first_timed) {
    const std::span<const Feature> untimed = features.subspan(1, first_timed - 1);
    TopoDS_Shape part = combined(combined(tool_of(features.front()), untimed, Operation::add), untimed, Operation::cut);
    PlainRun run;
    for (std::size_t i = first_timed; i < features.size(); ++i) {
        run.boolean += time_of([&] { part = combined(part, features.subspan(i, 1), features[i].operation); });
        run.merge += time_of([&] {
            ShapeUpgrade_UnifySameDomain merger(part);
            merger.Build();
            part = merger.Shape();
        });
        run.check += time_of([&] {
            if (!BRepCheck_Analyzer(part).IsValid()) {
                throw std::runtime_error("the baseline's solid is invalid");
            }
        });
    }
    run.mesh = time_of([&] { BRepMesh_IncrementalMesh(part, deflection, false, facet_angle); });
    run.volume = volume_of(part);
    run.faces = parts_of(part, TopAbs_FACE).size();
    return run;
}

} // namespace trihedra::bench
