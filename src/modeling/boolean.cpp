#include "modeling/boolean.hpp"

#include "modeling/incremental/islands.hpp"

#include <BRepAlgoAPI_BooleanOperation.hxx>
#include <Message_ProgressIndicator.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>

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

/// Merging can corrupt a solid, as it does a sphere with a cube cut from it, so it has to prove itself.
std::optional<Body> with_faces_merged(const Body& body, double volume) {
    ShapeUpgrade_UnifySameDomain merger(body.shape);
    try {
        merger.Build();
    } catch (const Standard_Failure&) {
        return std::nullopt;
    }
    Body merged{merger.Shape()};
    carry_names(body, *merger.History(), merged);
    const bool all_named = std::cmp_equal(merged.names.Size(), parts_of(merged.shape, TopAbs_FACE).size());
    if (all_named && is_valid_solid(merged.shape) &&
        std::abs(volume_of(merged.shape) - volume) <= volume_noise * volume) {
        return merged;
    }
    return std::nullopt;
}

Result<Body> combine_whole(const Body& part, const Body& tool, Operation operation, const Cancelled& cancelled) {
    const double part_volume = survey_of(part)->volume;
    const double tool_volume = volume_of(tool.shape);
    for (const double tolerance : fuzzy_tolerances) {
        BRepAlgoAPI_BooleanOperation boolean;
        boolean.SetFuzzyValue(tolerance);
        if (!run(boolean, part.shape, tool.shape, operation, cancelled)) {
            continue;
        }
        Body result{boolean.Shape()};
        if (parts_of(result.shape, TopAbs_SOLID).empty()) {
            if (is_possible(0, part_volume, tool_volume, operation)) {
                return fail("", "it would leave nothing of the part", "change its size or its place");
            }
            continue;
        }
        const double volume = volume_of(result.shape);
        if (!is_possible(volume, part_volume, tool_volume, operation)) {
            continue;
        }
        if (operation == Operation::cut && part_volume - volume < volume_noise * tool_volume &&
            parts_of(result.shape, TopAbs_FACE).size() == parts_of(part.shape, TopAbs_FACE).size()) {
            return fail("", "the cut does not reach the part", "draw it on a face");
        }
        carry_names(part, *boolean.History(), result);
        carry_names(tool, *boolean.History(), result);
        if (auto merged = with_faces_merged(result, volume)) {
            return std::move(*merged);
        }
        if (is_valid_solid(result.shape)) {
            return result;
        }
    }
    return fail("", "it does not make a valid solid with the part",
                "move it a little, so that it does not just graze a face");
}

} // namespace

Result<Body> combine(const Body& part, const Body& tool, Operation operation, const Cancelled& cancelled) {
    const auto after = [&](const Body& before) {
        return combine_whole(before, tool, operation, cancelled).map([&](Body result) {
            result.survey = before.survey;
            return result;
        });
    };
    if (const auto islands =
            operation == Operation::intersect ? std::nullopt : Islands::outside(part, loose_bounds(tool.shape))) {
        const Result<Body> changed = after(islands->mainland());
        if (std::optional<Body> whole = changed ? islands->put_back(*changed) : std::nullopt) {
            return std::move(*whole);
        }
    }
    return after(part);
}

std::vector<TopoDS_Shape> shared_solids(const TopoDS_Shape& first, const TopoDS_Shape& second,
                                        const Cancelled& cancelled) {
    BRepAlgoAPI_BooleanOperation boolean;
    if (!run(boolean, first, second, Operation::intersect, cancelled)) {
        return {};
    }
    return parts_of(boolean.Shape(), TopAbs_SOLID);
}

} // namespace trihedra
