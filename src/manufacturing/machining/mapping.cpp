#include "manufacturing/machining/mapping.hpp"

#include "manufacturing/features/read_graph.hpp"
#include "manufacturing/features/stock.hpp"
#include "part/dimensions.hpp"

namespace trihedra::manufacturing {
namespace {

/// Stock that just touches a round face can defeat the kernel. It then grows by this share of its size on each side.
constexpr double allowance = 0.005;
/// Seconds for taking the part from its stock, whatever the time limit: without that there is no account at all.
constexpr double stock_patience = 30;

Solids solids_of(const TopoDS_Shape& shape) {
    Solids solids;
    for (const TopoDS_Shape& solid : parts_of(shape, TopAbs_SOLID)) {
        solids.emplace_back(solid);
    }
    return solids;
}

void append(Solids& solids, Solids more) {
    std::ranges::move(more, std::back_inserter(solids));
}

class Mapping {
public:
    Mapping(const Plan& before, const Feature& feature, const Regenerated& regenerated, const Booleans& booleans)
        : plan(before), before_(before), feature_(feature), regenerated_(regenerated), booleans_(booleans) {
        plan.part = Solid(regenerated.body.shape);
        plan.used = before.directions();
    }

    void depression() {
        begin("depression");
        const Solids tools = feature_.operation == Operation::cut ? solids_of(regenerated_.own.shape)
                                                                  : booleans_.minus(before_.part, {plan.part});
        for (const Solid& tool : tools) {
            take_from_left({tool});
            for (const Solid& solid : booleans_.common(tool, plan.stock)) {
                add_removal({solid});
            }
        }
        release_where([&](const Cut& cut) {
            return std::ranges::any_of(tools, [&](const Solid& tool) { return tool.may_touch(cut.solid); }) &&
                   !booleans_.touch(cut.solid, plan.part);
        });
    }

    void transition() {
        begin("transition");
        if (plan.part.volume < before_.part.volume) {
            plan.note("convex");
            for (const Solid& solid : booleans_.minus(before_.part, {plan.part})) {
                add_removal({.solid = solid, .edge_cut = true});
            }
            return;
        }
        // The cutter's corner radius leaves this material, so the cuts keep their class.
        plan.note("concave");
        const Solids added = booleans_.minus(plan.part, {before_.part});
        take_from_left(added);
        const std::vector<Dimension> sizes = dimensions_of(feature_.shape);
        const auto radius =
            std::ranges::find(sizes, Gauge::Form::radius, [](const Dimension& size) { return size.gauge.form; });
        for (Cut& cut : take_cuts_meeting(added)) {
            cut.floor_radius = radius == sizes.end() ? 0 : radius->value;
            for (const Solid& solid : booleans_.minus(cut.solid, added)) {
                cut.solid = solid;
                keep_if_valid(cut);
            }
        }
    }

    void protrusion() {
        begin("protrusion");
        const Solids added = solids_of(regenerated_.own.shape);
        const Vec3 growth = feature_.frame.axes.col(2);
        const bool oblique = (plan.frame.axes.transpose() * growth).cwiseAbs().maxCoeff() < 1 - angle_noise;
        const auto type_against = [&](const Vec3& direction) {
            return parallel(growth, direction) ? "type1" : oblique ? "type3" : "type2";
        };
        grow_stock();
        take_from_left(added);
        std::vector<Cut> met = take_cuts_meeting(added);
        if (met.empty()) {
            plan.note(type_against(plan.used.empty() ? plan.frame.axes.col(2) : plan.used.front()));
        }
        for (Cut& cut : met) {
            plan.note(type_against(cut.direction));
            cut.features.insert(feature_.id.number);
            for (const Solid& rest : booleans_.minus(cut.solid, added)) {
                // What the protrusion overhangs needs another direction, which is found with the rest of what is left.
                const Solids slices = slices_of(rest, cut.direction, plan, booleans_);
                for (const Solid& solid : slices.empty() ? Solids{rest} : slices) {
                    cut.solid = solid;
                    keep_if_valid(cut);
                }
            }
        }
        release_where([&](const Cut& cut) {
            return std::ranges::any_of(added, [&](const Solid& tool) {
                return !is_accessible(cut.solid, cut.direction, tool, plan, booleans_) ||
                       (tool.may_touch(cut.solid) && !booleans_.touch(cut.solid, plan.part));
            });
        });
    }

    Plan plan;

private:
    void begin(const char* mapping) { plan.updates.push_back({feature_.id.number, mapping}); }

    void take_from_left(const Solids& tools) {
        Solids left;
        for (const Solid& solid : plan.left) {
            append(left, booleans_.minus(solid, tools));
        }
        plan.left = std::move(left);
    }

    /// Leaves no two pieces of what is left overlapping, nor any that a cut still takes.
    void put_back(const Solid& solid) {
        Solids taken = plan.left;
        std::ranges::transform(plan.cuts, std::back_inserter(taken), &Cut::solid);
        append(plan.left, booleans_.minus(solid, taken));
    }

    std::vector<Cut> take_cuts(const std::function<bool(const Cut&)>& test) {
        const auto taken = std::ranges::stable_partition(plan.cuts, std::not_fn(test));
        std::vector<Cut> cuts(taken.begin(), taken.end());
        plan.cuts.erase(taken.begin(), taken.end());
        return cuts;
    }

    std::vector<Cut> take_cuts_meeting(const Solids& solids) {
        return take_cuts([&](const Cut& cut) {
            return std::ranges::any_of(solids, [&](const Solid& solid) { return booleans_.overlap(solid, cut.solid); });
        });
    }

    void release_where(const std::function<bool(const Cut&)>& test) {
        for (const Cut& cut : take_cuts(test)) {
            put_back(cut.solid);
        }
    }

    void keep_if_valid(const Cut& cut) {
        if (is_accessible(cut.solid, cut.direction, plan.part, plan, booleans_) &&
            booleans_.touch(cut.solid, plan.part)) {
            take_from_left({cut.solid});
            admit(plan, cut, booleans_);
        } else {
            put_back(cut.solid);
        }
    }

    /// A feature's own volume is a cut as it stands, if a tool can get at it. Directions in use are tried first.
    void add_removal(Cut cut) {
        const Vec3 own = feature_.frame.axes.col(2);
        std::vector<Vec3> directions = plan.directions();
        const Mat3& axes = plan.frame.axes;
        for (const Vec3& direction : stock_directions({.axes = {axes.col(0), axes.col(1), axes.col(2)}})) {
            add_direction(directions, direction);
        }
        add_direction(directions, -own);
        add_direction(directions, own);
        const auto direction = std::ranges::find_if(directions, [&](const Vec3& d) {
            const bool suits = cut.edge_cut || levels_of(cut.solid, d, booleans_.tolerance()).size() == 2 ||
                               (parallel(d, own) && as_revolution(feature_.shape));
            return suits && is_accessible(cut.solid, d, plan.part, plan, booleans_);
        });
        if (direction == directions.end() || !booleans_.touch(cut.solid, plan.part)) {
            put_back(cut.solid);
            return;
        }
        cut.direction = *direction;
        cut.features = {feature_.id.number};
        admit(plan, std::move(cut), booleans_);
    }

    void grow_stock() {
        const Bounds needed = bounds_in(plan.part.shape, plan.frame);
        const Vec3 margin = Vec3::Constant(booleans_.tolerance());
        if (Bounds(plan.box.min() - margin, plan.box.max() + margin).contains(needed)) {
            return;
        }
        plan.note("grow_stock");
        plan.box = {(needed.min().array() < (plan.box.min() - margin).array()).select(needed.min(), plan.box.min()),
                    (needed.max().array() > (plan.box.max() + margin).array()).select(needed.max(), plan.box.max())};
        plan.stock = box_solid(plan.frame, plan.box);
        append(plan.left, booleans_.minus(plan.stock, {before_.stock}));
    }

    const Plan& before_;
    const Feature& feature_;
    const Regenerated& regenerated_;
    const Booleans& booleans_;
};

} // namespace

Plan map_base(const TopoDS_Shape& part, int feature, const Booleans& booleans) {
    Plan plan;
    const FaceGraph graph = read_loose_graph(part);
    const Stock stock = find_stock(graph);
    plan.frame.axes = stock.frame().axes;
    plan.box = bounds_in(part, plan.frame);
    // The edges of an imported part stray a little from its faces, and would leave a film on them.
    for (const StockFace& side : stock.faces) {
        for (int axis = 0; axis < 3 && !side.faces.empty(); ++axis) {
            if (const double way = side.normal.dot(stock.axes[axis]); std::abs(way) > 0.5) {
                (way > 0 ? plan.box.max() : plan.box.min())[axis] =
                    graph[side.faces.front()].origin.dot(stock.axes[axis]);
            }
        }
    }
    plan.part = Solid(part);
    plan.updates = {{feature, "base"}};
    const auto take_part_from_stock = [&] {
        plan.stock = box_solid(plan.frame, plan.box);
        plan.left = booleans.renewed(stock_patience).minus(plan.stock, {plan.part});
    };
    try {
        take_part_from_stock();
    } catch (const BooleanFailed&) {
        plan.note("allowance");
        const Vec3 margin = Vec3::Constant(allowance * plan.size());
        plan.box = {plan.box.min() - margin, plan.box.max() + margin};
        take_part_from_stock();
    }
    clear_left(plan, feature, false, booleans);
    return plan;
}

Plan map_feature(const Plan& before, const Feature& feature, const Regenerated& regenerated, const Booleans& booleans) {
    Mapping mapping(before, feature, regenerated, booleans);
    const char* excuse = "shrink_stock";
    const Vec3 lost =
        bounds_in(before.part.shape, before.frame).sizes() - bounds_in(regenerated.body.shape, before.frame).sizes();
    try {
        if (lost.maxCoeff() < 10 * booleans.tolerance()) {
            if (changes_body(feature.shape)) {
                mapping.transition();
            } else if (feature.operation == Operation::add) {
                mapping.protrusion();
            } else {
                mapping.depression();
            }
            clear_left(mapping.plan, feature.id.number, true, booleans);
            return std::move(mapping.plan);
        }
    } catch (const BooleanFailed&) {
        excuse = "start_again";
    } catch (const Standard_Failure&) {
        excuse = "start_again";
    }
    Plan plan = map_base(regenerated.body.shape, feature.id.number, booleans);
    plan.note(excuse);
    plan.updates.insert(plan.updates.begin(), before.updates.begin(), before.updates.end());
    return plan;
}

} // namespace trihedra::manufacturing
