#include "sketch/solve.hpp"

#include "sketch/check.hpp"
#include "sketch/regions.hpp"
#include "sketch/solver/freedom.hpp"
#include "sketch/solver/rank.hpp"

#include <fmt/format.h>

namespace trihedra {
namespace {

using namespace solver;

// The share of an equation's gradient that must be new for it to count. A weak one that is nearly implied by stronger
// ones could only be met by moving the curves far.
constexpr double stated_novelty = 1e-7;
constexpr double inferred_novelty = 1e-3;
constexpr double kept_novelty = 2e-2;

/// Of the way to the targets, when everything gives in proportion.
constexpr double proportional_stride = 1.0 / 6;
/// When nothing else helps, all that is believed less than each of these in turn gives way.
constexpr std::array<double, 4> doubts{0.4, 0.6, 0.8, 2};
/// Typing one overall size changes the other only through relations that are believed more.
constexpr double other_extent_belief = 0.45;

/// The equations that count, strongest first: each adds something to those before it.
class Selection {
public:
    explicit Selection(const Unknowns& unknowns, const Values& at)
        : pose_(unknowns, at, Pose::Fixed::at_rest), space_(at.size()) {}

    void offer(const Equations& equations, double novelty) {
        for (const Equation& equation : equations) {
            if (!space_.is_full() && space_.add(equation.measure(pose_), novelty)) {
                chosen.push_back(equation);
            }
        }
    }

    void offer_constraints(const Unknowns& unknowns, double least_belief) {
        std::vector<const Constraint*> order;
        bool sets_extent = false;
        for (const Constraint& constraint : unknowns.sketch.constraints) {
            order.push_back(&constraint);
            sets_extent = sets_extent || constraint.relation == Relation::extent;
        }
        std::ranges::stable_sort(order, std::greater(), [](const Constraint* it) { return it->belief.value_or(2); });
        offer(kept_on_axis(unknowns), stated_novelty);
        for (const Constraint* constraint : order) {
            const double belief = constraint->belief.value_or(2);
            if (belief < other_extent_belief && std::exchange(sets_extent, false)) {
                offer(kept_extents(unknowns), kept_novelty);
            }
            if (belief >= least_belief) {
                offer(equations_of(*constraint, unknowns), constraint->is_stated() ? stated_novelty : inferred_novelty);
            }
        }
    }

    bool leaves_free(const Dual& measure) { return space_.would_add(measure, kept_novelty); }
    const Pose& pose() const { return pose_; }

    Equations chosen;

private:
    Pose pose_;
    RowSpace space_;
};

bool holds(const Constraint& constraint, const Unknowns& unknowns, const Pose& pose) {
    return std::ranges::all_of(equations_of(constraint, unknowns),
                               [&](const Equation& equation) { return equation.miss(pose) <= holding_tolerance; });
}

Sketch at_rest_in(Sketch sketch, std::vector<Chain> chains) {
    sketch.chains = std::move(chains);
    for (FixedCurve& fixed : sketch.fixed) {
        fixed.at_rest = fixed.now;
    }
    return sketch;
}

/// A semicircle's radius and chord seem to say the same, though any larger radius would do. A little off, they do not.
std::optional<Values> off_semicircles(const Unknowns& unknowns) {
    Values values = unknowns.rest;
    for (const Unknowns::Slot& slot : unknowns.own()) {
        if (slot.sweep_scale > 0 && std::abs(std::abs(values[slot.bend] / slot.sweep_scale) - pi) < 1e-3) {
            values[slot.bend] *= 0.95;
        }
    }
    return values == unknowns.rest ? std::nullopt : std::optional(values);
}

/// Tries ever less faithful ways to meet the stated constraints.
class Search {
public:
    explicit Search(const Sketch& sketch) : unknowns_(sketch) {}

    std::optional<std::vector<Chain>> run() {
        if (attempt(0, true) || attempt(0, false) || compromise_) {
            return found_ ? found_ : compromise_;
        }
        // Without a solution to the stated ones alone, there is none with any others.
        if (!attempt(doubts.back(), false) && !compromise_) {
            return std::nullopt;
        }
        auto last_resort = found_ ? std::exchange(found_, std::nullopt) : std::exchange(compromise_, std::nullopt);
        for (const double doubt : doubts) {
            if (attempt(doubt, true) || attempt(doubt, false)) {
                return found_;
            }
        }
        return last_resort;
    }

private:
    bool attempt(double least_belief, bool keeping_sizes) {
        Selection selection(unknowns_, unknowns_.rest);
        selection.offer_constraints(unknowns_, least_belief);
        selection.offer(keeping_sizes ? kept_sizes(unknowns_) : kept_anchor(unknowns_), kept_novelty);
        const std::optional<Values> values =
            keeping_sizes ? approach(unknowns_, selection.chosen, {}, 1)
                          : approach(unknowns_, selection.chosen, proportions(unknowns_), proportional_stride);
        if (!values) {
            return false;
        }
        const Pose pose(unknowns_, *values, Pose::Fixed::now);
        const auto is_broken = [&](const Constraint& it) { return it.is_stated() && !holds(it, unknowns_, pose); };
        if (std::ranges::any_of(unknowns_.sketch.constraints, is_broken)) {
            return false;
        }
        std::vector<Chain> chains = unknowns_.chains(*values);
        const LayoutChange change = layout_change(unknowns_.sketch.chains, chains);
        if (change == LayoutChange::none) {
            found_ = std::move(chains);
        } else if (change == LayoutChange::loops_meet && !compromise_) {
            compromise_ = std::move(chains);
        }
        return found_.has_value();
    }

    Unknowns unknowns_;
    std::optional<std::vector<Chain>> found_;
    std::optional<std::vector<Chain>> compromise_; ///< in which a hole meets another loop
};

std::optional<std::vector<Chain>> solved_chains(const Sketch& sketch) {
    if (std::optional<std::vector<Chain>> chains = Search(sketch).run()) {
        return chains;
    }
    const Unknowns unknowns(sketch);
    const std::optional<Values> nudged = off_semicircles(unknowns);
    if (!nudged) {
        return std::nullopt;
    }
    Sketch other = sketch;
    other.chains = unknowns.chains(*nudged);
    return Search(other).run();
}

/// Names a smallest set of stated constraints that cannot hold together.
Failure contradiction_in(Sketch sketch) {
    std::erase_if(sketch.constraints, [](const Constraint& constraint) { return !constraint.is_stated(); });
    for (std::size_t i = 0; i < sketch.constraints.size();) {
        Sketch without = sketch;
        without.constraints.erase(without.constraints.begin() + static_cast<std::ptrdiff_t>(i));
        if (solved_chains(without)) {
            ++i;
        } else {
            sketch = std::move(without);
        }
    }
    std::vector<std::string> words;
    std::ranges::transform(sketch.constraints, std::back_inserter(words), describe);
    if (words.size() < 2) {
        return {"", (words.empty() ? "that" : words.front()) + " would fold the profile over or flatten it",
                "choose a value nearer to what it is"};
    }
    return {"", fmt::format("{} contradicts {}", words.back(), fmt::join(words.begin(), words.end() - 1, " and ")),
            "change or remove one of them"};
}

/// What dragging an entity to a place asks for.
std::vector<Constraint> wishes_of(const Curve& curve, const Entity& entity, const Vec2& goal) {
    using enum Entity::Part;
    const auto place = [&](const Entity& point, const Vec2& way) {
        return Constraint{Relation::place, {point}, {}, way, goal.dot(way)};
    };
    if (const auto* line = std::get_if<Line>(&curve); line && entity.part == whole) {
        const Vec2 across = Vec2(line->from.y() - line->to.y(), line->to.x() - line->from.x()).normalized();
        return {place({entity.curve, from}, across), place({entity.curve, to}, across)};
    }
    if (const Circle* circle = circle_of(curve); circle && entity.part == whole) {
        return {{Relation::radius, {entity}, {}, Vec2::Zero(), (goal - circle->centre).norm()}};
    }
    return {place(entity, Vec2::UnitX()), place(entity, Vec2::UnitY())};
}

} // namespace

Result<Sketch> solve(const Sketch& sketch) {
    const auto has_moved = [](const FixedCurve& fixed) { return fixed.now != fixed.at_rest; };
    if (std::ranges::none_of(sketch.fixed, has_moved) && unmet_constraints(sketch).empty()) {
        return sketch;
    }
    std::optional<std::vector<Chain>> chains = solved_chains(sketch);
    return chains ? Result<Sketch>(at_rest_in(sketch, std::move(*chains))) : fail(contradiction_in(sketch));
}

Sketch dragged(const Sketch& solved, const Entity& entity, const Vec2& to) {
    const Unknowns unknowns(solved);
    const Curve& curve = *unknowns[entity.curve].rest;
    const std::vector<Constraint> wishes = wishes_of(curve, entity, to);
    Selection selection(unknowns, unknowns.rest);
    selection.offer_constraints(unknowns, 0);
    const std::size_t first_wish = selection.chosen.size();
    for (const Constraint& wish : wishes) {
        selection.offer(equations_of(wish, unknowns), kept_novelty);
    }
    const std::size_t last_wish = selection.chosen.size();
    selection.offer(kept_places(unknowns, place_of(curve, entity.part)), kept_novelty);
    // What cannot go all the way goes some of it.
    for (int tries = 0; tries < 5 && last_wish > first_wish; ++tries) {
        if (const std::optional<Values> values = approach(unknowns, selection.chosen, {}, 1)) {
            const Pose pose(unknowns, *values, Pose::Fixed::now);
            const auto is_broken = [&](const Constraint& it) { return it.is_stated() && !holds(it, unknowns, pose); };
            std::vector<Chain> chains = unknowns.chains(*values);
            if (std::ranges::none_of(solved.constraints, is_broken) &&
                layout_change(solved.chains, chains) != LayoutChange::folded) {
                return at_rest_in(solved, std::move(chains));
            }
        }
        for (Equation& wish : std::span(selection.chosen).subspan(first_wish, last_wish - first_wish)) {
            wish.target += wish.residual(selection.pose()).value / 2;
        }
    }
    return solved;
}

std::vector<std::size_t> unmet_constraints(const Sketch& sketch) {
    const Unknowns unknowns(sketch);
    const Pose pose(unknowns, unknowns.rest, Pose::Fixed::now);
    std::vector<std::size_t> unmet;
    for (std::size_t i = 0; i < sketch.constraints.size(); ++i) {
        if (!holds(sketch.constraints[i], unknowns, pose)) {
            unmet.push_back(i);
        }
    }
    return unmet;
}

std::vector<Constraint> take_unmet(Sketch& sketch) {
    const std::vector<std::size_t> unmet = unmet_constraints(sketch);
    std::vector<Constraint> kept, taken;
    for (std::size_t i = 0; i < sketch.constraints.size(); ++i) {
        (std::ranges::binary_search(unmet, i) ? taken : kept).push_back(std::move(sketch.constraints[i]));
    }
    sketch.constraints = std::move(kept);
    return taken;
}

double measured(const Sketch& sketch, const Constraint& dimension) {
    return value_at_rest(dimension, Unknowns(sketch));
}

std::vector<Entity> free_entities(const Sketch& solved) {
    const Unknowns unknowns(solved);
    Selection selection(unknowns, unknowns.rest);
    selection.offer_constraints(unknowns, 0);
    std::vector<Entity> free;
    for (const Unknowns::Slot& slot : unknowns.own()) {
        const Entity entity{slot.id, slot.centre >= 0 ? Entity::Part::centre : Entity::Part::from};
        if (const DualVec point = selection.pose().point(entity);
            selection.leaves_free(point.x) || selection.leaves_free(point.y)) {
            free.push_back(entity);
        }
        if (slot.bend >= 0 && selection.leaves_free(selection.pose().radius(slot.id))) {
            free.push_back({slot.id});
        }
    }
    return free;
}

} // namespace trihedra
