#include "sketch/infer.hpp"
#include "sketch/inference/hunches.hpp"

namespace trihedra {
namespace {

using namespace inference;

/// Tidying moves no curve by more than so many times the wobble in one round.
constexpr double tidying_reach = 10;
/// Of an arc's radius. A corner that is rounded so much more or less lies within a fortieth of that radius of its ink.
constexpr double radius_doubt = 0.06;

/// Whether snapping has made it a multiple of a quarter millimetre or of a sixty-fourth of an inch.
bool is_round_number(double length) {
    return std::abs(std::remainder(length, 0.25)) < 1e-9 || std::abs(std::remainder(length, 25.4 / 64)) < 1e-9;
}

double roundest_near(double radius, Unit unit) {
    for (double share = 1;; share /= 2) {
        const double step = round_step(share * radius, unit);
        if (const double round = std::round(radius / step) * step; std::abs(round - radius) <= radius_doubt * radius) {
            return round;
        }
    }
}

/// The sizes and the place that snapping gave the profile.
std::vector<Constraint> snapped_values(const Sketch& sketch) {
    Bounds2 bounds;
    for (const Chain& chain : sketch.chains) {
        bounds.extend(exact_bounds(path_of(chain)));
    }
    const int longer = bounds.sizes().x() >= bounds.sizes().y() ? 0 : 1;
    std::vector<Constraint> values;
    for (const int axis : {longer, 1 - longer}) {
        values.push_back({Relation::extent, {}, {}, Vec2::Unit(axis), bounds.sizes()[axis]});
        values.push_back({Relation::place, {}, {}, Vec2::Unit(axis), bounds.center()[axis]});
    }
    for (const auto& [id, circle] : all_round(sketch)) {
        if (is_round_number(2 * circle.radius)) {
            values.push_back({Relation::radius, {{id}}, {}, Vec2::Zero(), circle.radius});
        }
    }
    return values;
}

} // namespace

void infer_relations(Sketch& sketch, double wobble) {
    using Offer = void (*)(const Sketch&, const Leeway&, Candidates&);
    const Leeway leeway{wobble};
    const double reach = std::max(tidying_reach * wobble, 1e-4);
    const Sketch drawn = sketch;
    // Each round sees the curves as those before it have left them.
    const auto round = [&](std::initializer_list<Offer> offers) {
        Candidates candidates;
        for (const Offer offer : offers) {
            offer(sketch, leeway, candidates);
        }
        admit(sketch, candidates.take(), reach);
    };
    round({offer_directions, offer_tangents});
    round({offer_regular_polygons, offer_concentric_curves, offer_equal_radii});
    round({offer_alignments});
    round({offer_symmetries});
    round({offer_slopes, offer_equal_lengths});
    if (sketch.chains != drawn.chains) {
        const std::size_t relations = sketch.constraints.size();
        admit(sketch, snapped_values(drawn), reach);
        sketch.constraints.resize(relations);
    }
}

void round_arcs(Sketch& sketch, double wobble, Unit unit) {
    const auto arcs = all_of_kind<Arc>(sketch);
    if (wobble == 0 || arcs.empty()) {
        return;
    }
    std::vector<Constraint> values = snapped_values(sketch);
    std::erase_if(
        values, [&](const Constraint& it) { return !it.of.empty() && !is_closed(*sketch.find(it.of.front().curve)); });
    for (const auto& [id, arc] : arcs) {
        values.push_back({Relation::radius, {{id}}, {}, Vec2::Zero(), roundest_near(arc.circle.radius, unit)});
    }
    const std::size_t relations = sketch.constraints.size();
    admit(sketch, values,
          std::max(tidying_reach * wobble, radius_doubt * std::ranges::max(values, {}, &Constraint::value).value));
    sketch.constraints.resize(relations);
}

void add_independent(Sketch& sketch, std::span<const Constraint> candidates, double wobble) {
    admit(sketch, candidates, std::max(tidying_reach * wobble, 1e-4));
}

} // namespace trihedra
