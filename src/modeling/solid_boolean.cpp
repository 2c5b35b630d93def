#include "modeling/solid_boolean.hpp"

#include "modeling/incremental/islands.hpp"
#include "modeling/incremental/survey.hpp"
#include "modeling/sample_points.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <BRepAlgoAPI_BooleanOperation.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <BRepTools_History.hxx>
#include <Message_ProgressIndicator.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <TopExp.hxx>
#include <TopoDS.hxx>
#include <utility>

namespace trihedra {
namespace {

/// mm. Tangent and coplanar operands that defeat the exact boolean often yield once near misses count as contact.
constexpr std::array fuzzy_tolerances{0.0, 1e-5, 1e-3};
/// The share of a volume that its numerical integration may be off by on curved faces.
constexpr double volume_noise = 1e-4;

class Interrupter : public Message_ProgressIndicator {
public:
    explicit Interrupter(const Cancelled& cancelled) : cancelled_(cancelled) {}
    Standard_Boolean UserBreak() override { return cancelled_; }
    void Show(const Message_ProgressScope& /*scope*/, Standard_Boolean /*forced*/) override {}

private:
    const Cancelled& cancelled_;
};

bool run(BRepAlgoAPI_BooleanOperation& boolean, const TopoDS_Shape& first, const TopoDS_Shape& second,
         Operation operation, const Cancelled& cancelled) {
    TopTools_ListOfShape arguments;
    TopTools_ListOfShape tools;
    arguments.Append(first);
    tools.Append(second);
    boolean.SetArguments(arguments);
    boolean.SetTools(tools);
    constexpr std::array operations{BOPAlgo_FUSE, BOPAlgo_CUT, BOPAlgo_COMMON};
    boolean.SetOperation(operations[static_cast<std::size_t>(operation)]);
    boolean.SetNonDestructive(true); // earlier stages keep their shapes
    const Handle(Message_ProgressIndicator) interrupter = new Interrupter(cancelled);
    boolean.Build(interrupter->Start());
    return boolean.IsDone() && !boolean.HasErrors();
}

/// A boolean can go wrong without an error and still give a well-formed solid, but seldom one of possible volume.
bool is_possible(double result, double part, double tool, Operation operation) {
    const double noise = volume_noise * (part + tool);
    switch (operation) {
    case Operation::add:
        return result >= std::max(part, tool) - noise && result <= part + tool + noise;
    case Operation::cut:
        return result >= part - tool - noise && result <= part + noise;
    case Operation::intersect:
        return result <= std::min(part, tool) + noise;
    }
    return false;
}

GeomAbs_SurfaceType surface_type(const TopoDS_Shape& face) {
    return BRepAdaptor_Surface(TopoDS::Face(face), false).GetType();
}

bool is_polyhedron(const TopoDS_Shape& shape) {
    return std::ranges::all_of(parts_of(shape, TopAbs_FACE),
                               [](const TopoDS_Shape& face) { return surface_type(face) == GeomAbs_Plane; });
}

/// A boolean of curved faces can keep or drop a whole piece wrongly. Points where the operands meet give that away.
bool agrees_with_samples(const TopoDS_Shape& result, const TopoDS_Shape& part, const TopoDS_Shape& tool,
                         Operation operation) {
    constexpr int samples = 16;
    constexpr int most_wrong = 1;        // classifying a point can fail too
    constexpr double on_boundary = 2e-3; // mm; more than any fuzzy tolerance
    const Bounds shared = loose_bounds(part).intersection(loose_bounds(tool));
    if (shared.isEmpty() || shared.sizes().minCoeff() < on_boundary || (is_polyhedron(tool) && is_polyhedron(part))) {
        return true;
    }
    BRepClass3d_SolidClassifier in_part(part);
    BRepClass3d_SolidClassifier in_tool(tool);
    std::optional<BRepClass3d_SolidClassifier> in_result;
    if (!parts_of(result, TopAbs_SOLID).empty()) {
        in_result.emplace(result);
    }
    int wrong = 0;
    for (int i = 0; i < samples && wrong <= most_wrong; ++i) {
        bool is_clear = true;
        const auto is_inside = [&](BRepClass3d_SolidClassifier& classifier) {
            classifier.Perform(to_point(sample_point(shared, i)), on_boundary);
            is_clear = is_clear && (classifier.State() == TopAbs_IN || classifier.State() == TopAbs_OUT);
            return classifier.State() == TopAbs_IN;
        };
        const bool expected = is_inside(in_tool) ? operation == Operation::add ||
                                                       (operation == Operation::intersect && is_inside(in_part))
                                                 : operation != Operation::intersect && is_inside(in_part);
        const bool found = in_result && is_inside(*in_result);
        wrong += is_clear && found != expected ? 1 : 0;
    }
    return wrong <= most_wrong;
}

bool has_curved_faces_to_merge(const TopoDS_Shape& shape) {
    TopTools_IndexedDataMapOfShapeListOfShape faces_of_edge;
    TopExp::MapShapesAndUniqueAncestors(shape, TopAbs_EDGE, TopAbs_FACE, faces_of_edge);
    return std::any_of(faces_of_edge.cbegin(), faces_of_edge.cend(), [](const TopTools_ListOfShape& faces) {
        return faces.Size() > 1 && surface_type(faces.First()) != GeomAbs_Plane &&
               surface_type(faces.First()) == surface_type(faces.Last());
    });
}

Body deep_copy(const Body& body) {
    BRepBuilderAPI_Copy copier(body.shape);
    Body copy{copier.Shape()};
    for (FaceNames::Iterator face(body.names); face.More(); face.Next()) {
        copy.names.Bind(copier.ModifiedShape(face.Key()), face.Value());
    }
    return copy;
}

/// Merging can corrupt a solid, as it does a sphere with a cube cut from it, so it has to prove itself.
std::optional<Body> with_faces_merged(const Body& body, double volume) {
    // Merging curved faces rewrites the curves of its input, which earlier stages of the part share.
    const bool needs_copy = has_curved_faces_to_merge(body.shape);
    const Body input = needs_copy ? deep_copy(body) : body;
    ShapeUpgrade_UnifySameDomain merger(input.shape);
    try {
        merger.Build();
    } catch (const Standard_Failure&) {
        return std::nullopt;
    }
    Body merged{merger.Shape()};
    const auto is_as_before = [&](TopAbs_ShapeEnum kind) {
        return parts_of(merged.shape, kind).size() == parts_of(body.shape, kind).size();
    };
    if (needs_copy && is_as_before(TopAbs_FACE) && is_as_before(TopAbs_EDGE)) {
        return std::nullopt; // the original's faces keep their meshes
    }
    carry_names(input, *merger.History(), merged);
    const bool all_named = std::cmp_equal(merged.names.Size(), parts_of(merged.shape, TopAbs_FACE).size());
    if (all_named && is_valid_solid(merged.shape) &&
        std::abs(volume_of(merged.shape) - volume) <= volume_noise * volume) {
        return merged;
    }
    return std::nullopt;
}

Result<Combined> combine_whole(const Body& part, const Body& tool, Operation operation, const Cancelled& cancelled) {
    const double part_volume = part.survey ? survey_of(part)->volume : volume_of(part.shape);
    const double tool_volume = volume_of(tool.shape);
    for (const double tolerance : fuzzy_tolerances) {
        BRepAlgoAPI_BooleanOperation boolean;
        boolean.SetFuzzyValue(tolerance);
        if (!run(boolean, part.shape, tool.shape, operation, cancelled)) {
            continue;
        }
        Body result{boolean.Shape()};
        const bool is_empty = parts_of(result.shape, TopAbs_SOLID).empty();
        const double volume = is_empty ? 0 : volume_of(result.shape);
        if (!is_possible(volume, part_volume, tool_volume, operation) ||
            !agrees_with_samples(result.shape, part.shape, tool.shape, operation)) {
            continue;
        }
        if (is_empty) {
            return Combined{Effect::emptied};
        }
        carry_names(part, *boolean.History(), result);
        // A cut that removes anything leaves a face of its own. One that only touches splits the part's faces at most.
        if (operation == Operation::cut &&
            std::cmp_equal(result.names.Size(), parts_of(result.shape, TopAbs_FACE).size()) &&
            part_volume - volume < volume_noise * part_volume) {
            return Combined{Effect::missed};
        }
        carry_names(tool, *boolean.History(), result);
        std::optional<Body> merged = with_faces_merged(result, volume);
        if (merged || is_valid_solid(result.shape)) {
            Combined combined{Effect::changed, merged ? std::move(*merged) : std::move(result)};
            combined.body.survey = part.survey;
            return combined;
        }
    }
    return fail("", "it does not make a valid solid with the part",
                "move it a little, so that it does not just graze a face");
}

} // namespace

Result<Combined> combine_solids(const Body& part, const Body& tool, Operation operation, const Cancelled& cancelled) {
    if (const auto islands =
            operation == Operation::intersect ? std::nullopt : Islands::outside(part, loose_bounds(tool.shape))) {
        const Result<Combined> near = combine_whole(islands->mainland(), tool, operation, cancelled);
        if (std::optional<Body> whole =
                near && near->effect == Effect::changed ? islands->put_back(near->body) : std::nullopt) {
            return Combined{Effect::changed, std::move(*whole)};
        }
    }
    return combine_whole(part, tool, operation, cancelled);
}

std::vector<TopoDS_Shape> common_solids(const TopoDS_Shape& first, const TopoDS_Shape& second,
                                        const Cancelled& cancelled) {
    for (const double tolerance : fuzzy_tolerances) {
        BRepAlgoAPI_BooleanOperation boolean;
        boolean.SetFuzzyValue(tolerance);
        if (run(boolean, first, second, Operation::intersect, cancelled) &&
            agrees_with_samples(boolean.Shape(), first, second, Operation::intersect)) {
            return parts_of(boolean.Shape(), TopAbs_SOLID);
        }
    }
    throw Standard_Failure("the solids cannot be intersected");
}

} // namespace trihedra
