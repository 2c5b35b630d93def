#include "modeling/boolean.hpp"

#include "modeling/incremental/survey.hpp"
#include "modeling/solid_boolean.hpp"

#include <BRep_Builder.hxx>
#include <TopoDS_Compound.hxx>

namespace trihedra {
namespace {

// Open CASCADE's booleans are wrong, without an error, on an operand whose solids touch or overlap. So they get one
// solid at a time, which also keeps the bodies of an assembly apart.

using Bodies = std::vector<Body>;

Bodies solids_of(const Body& body) {
    const std::vector<TopoDS_Shape> shapes = parts_of(body.shape, TopAbs_SOLID);
    if (shapes.size() == 1) {
        return {body};
    }
    Bodies solids;
    for (const TopoDS_Shape& shape : shapes) {
        Body& solid = solids.emplace_back(Body{shape});
        for (const TopoDS_Shape& face : parts_of(shape, TopAbs_FACE)) {
            solid.names.Bind(face, body.names.Find(face));
        }
    }
    return solids;
}

Body one_body(Bodies solids, const Body& made_from) {
    if (solids.size() == 1) {
        return std::move(solids.front());
    }
    TopoDS_Compound compound;
    BRep_Builder().MakeCompound(compound);
    Body all{.shape = compound, .survey = made_from.survey};
    for (const Body& solid : solids) {
        for (const TopoDS_Shape& shape : parts_of(solid.shape, TopAbs_SOLID)) {
            BRep_Builder().Add(all.shape, shape);
        }
        for (FaceNames::Iterator face(solid.names); face.More(); face.Next()) {
            all.names.Bind(face.Key(), face.Value());
        }
    }
    return all;
}

bool may_touch(const TopoDS_Shape& first, const TopoDS_Shape& second) {
    return with_clearance(loose_bounds(first)).intersects(loose_bounds(second));
}

/// Makes one solid of the tool and all the solids that it meets, in the place of the first. False if it meets none.
Result<bool> join(Bodies& solids, const Body& tool, const Cancelled& cancelled) {
    std::optional<std::size_t> first;
    for (std::size_t i = 0; i < solids.size(); ++i) {
        if (!may_touch(solids[i].shape, tool.shape)) {
            continue;
        }
        Result<Combined> both = combine_solids(solids[i], tool, Operation::add, cancelled);
        if (both && parts_of(both->body.shape, TopAbs_SOLID).size() != 1) {
            continue;
        }
        if (both && first) {
            both = combine_solids(solids[*first], solids[i], Operation::add, cancelled);
        }
        if (!both) {
            return fail(both.error());
        }
        first = first.value_or(i);
        solids[i] = {};
        solids[*first] = std::move(both->body);
    }
    std::erase_if(solids, [](const Body& solid) { return solid.shape.IsNull(); });
    return first.has_value();
}

/// Tools that meet no solid follow them; with `join_tools` the later tools may still join those.
Result<Bodies> added(Bodies solids, const Bodies& tools, bool join_tools, const Cancelled& cancelled) {
    Bodies apart;
    for (const Body& tool : tools) {
        const Result<bool> joined = join(solids, tool, cancelled);
        if (!joined) {
            return fail(joined.error());
        }
        if (!*joined) {
            (join_tools ? solids : apart).push_back(tool);
        }
    }
    std::ranges::move(apart, std::back_inserter(solids));
    return solids;
}

/// What is left of the solids, or of their parts inside the tool. `reached` is set if the tool takes from any.
Result<Bodies> trimmed(const Bodies& solids, const Body& tool, Operation operation, bool& reached,
                       const Cancelled& cancelled) {
    const Combined untouched{operation == Operation::cut ? Effect::missed : Effect::emptied};
    Bodies left;
    for (const Body& solid : solids) {
        const Result<Combined> result =
            may_touch(solid.shape, tool.shape) ? combine_solids(solid, tool, operation, cancelled) : untouched;
        if (!result) {
            return fail(result.error());
        }
        reached = reached || result->effect != Effect::missed;
        if (result->effect != Effect::emptied) {
            std::ranges::move(solids_of(result->effect == Effect::missed ? solid : result->body),
                              std::back_inserter(left));
        }
    }
    return left;
}

Result<Bodies> cut(Bodies solids, const Bodies& tools, const Cancelled& cancelled) {
    bool reached = false;
    for (const Body& tool : tools) {
        Result<Bodies> left = trimmed(solids, tool, Operation::cut, reached, cancelled);
        if (!left) {
            return left;
        }
        solids = std::move(*left);
    }
    if (!reached) {
        return fail("", "the cut does not reach the part", "draw it on a face");
    }
    return solids;
}

Result<Bodies> intersected(const Bodies& solids, const Bodies& tools, const Cancelled& cancelled) {
    return added({}, tools, true, cancelled).and_then([&](const Bodies& disjoint) -> Result<Bodies> {
        Bodies shared;
        for (const Body& tool : disjoint) {
            bool reached = false;
            Result<Bodies> inside = trimmed(solids, tool, Operation::intersect, reached, cancelled);
            if (!inside) {
                return inside;
            }
            std::ranges::move(*inside, std::back_inserter(shared));
        }
        return shared;
    });
}

} // namespace

Result<Body> combine(const Body& part, const Body& tool, Operation operation, const Cancelled& cancelled) {
    const Bodies tools = solids_of(tool);
    Result<Bodies> solids = operation == Operation::add   ? added(solids_of(part), tools, false, cancelled)
                            : operation == Operation::cut ? cut(solids_of(part), tools, cancelled)
                                                          : intersected(solids_of(part), tools, cancelled);
    if (!solids) {
        return fail(solids.error());
    }
    if (solids->empty()) {
        return fail("", "it would leave nothing of the part", "change its size or its place");
    }
    return one_body(std::move(*solids), part);
}

std::vector<TopoDS_Shape> shared_solids(const TopoDS_Shape& part, const TopoDS_Shape& solid,
                                        const Cancelled& cancelled) {
    std::vector<TopoDS_Shape> shared;
    for (const TopoDS_Shape& own : parts_of(part, TopAbs_SOLID)) {
        if (may_touch(own, solid)) {
            std::ranges::copy(common_solids(own, solid, cancelled), std::back_inserter(shared));
        }
    }
    return shared;
}

} // namespace trihedra
