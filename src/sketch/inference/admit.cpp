#include "sketch/inference/admit.hpp"

#include "sketch/regions.hpp"
#include "sketch/solver/freedom.hpp"
#include "sketch/solver/rank.hpp"

namespace trihedra::inference {
namespace {

using namespace solver;

/// The share of a gradient that must be new. Relations that imply each other do so only roughly in ink.
constexpr double novelty_in_ink = 0.03;
constexpr double novelty_once_held = 1e-5;

double largest_move(std::span<const Chain> before, std::span<const Chain> after) {
    double largest = 0;
    for (std::size_t chain = 0; chain < before.size(); ++chain) {
        for (std::size_t i = 0; i < before[chain].curves.size(); ++i) {
            for (const double at : {0.0, 0.5}) {
                largest = std::max(
                    largest,
                    (point_at(before[chain].curves[i].curve, at) - point_at(after[chain].curves[i].curve, at)).norm());
            }
        }
    }
    return largest;
}

/// All of the candidates that say something new, or none.
bool admit_together(Sketch& sketch, std::span<const Constraint> candidates, double reach) {
    const Unknowns unknowns(sketch);
    const Pose rest(unknowns, unknowns.rest, Pose::Fixed::now);
    RowSpace space(unknowns.rest.size());
    Equations chosen, implied;
    const auto take = [&](const Equations& equations, double novelty, bool must_hold) {
        const std::size_t count = chosen.size();
        Equations others;
        for (const Equation& equation : equations) {
            (space.add(equation.measure(rest), novelty) ? chosen : others).push_back(equation);
        }
        if (must_hold || chosen.size() > count) {
            implied.insert(implied.end(), others.begin(), others.end());
        }
        return chosen.size() > count;
    };
    take(kept_on_axis(unknowns), novelty_once_held, true);
    for (const Constraint& held : sketch.constraints) {
        take(equations_of(held, unknowns), novelty_once_held, true);
    }
    std::vector<Constraint> taken;
    std::ranges::copy_if(candidates, std::back_inserter(taken), [&](const Constraint& candidate) {
        return take(equations_of(candidate, unknowns), novelty_in_ink, false);
    });
    const auto all_hold = [](const Equations& equations, const Pose& pose, double tolerance) {
        return std::ranges::all_of(equations,
                                   [&](const Equation& equation) { return equation.miss(pose) <= tolerance; });
    };
    if (!all_hold(chosen, rest, holding_tolerance / 100) || !all_hold(implied, rest, holding_tolerance)) {
        const std::optional<Values> values = approach(unknowns, chosen, positions(unknowns), 1);
        if (!values || !all_hold(implied, Pose(unknowns, *values, Pose::Fixed::now), holding_tolerance)) {
            return false;
        }
        std::vector<Chain> chains = unknowns.chains(*values);
        if (largest_move(sketch.chains, chains) > reach || layout_change(sketch.chains, chains) != LayoutChange::none) {
            return false;
        }
        sketch.chains = std::move(chains);
    }
    sketch.constraints.insert(sketch.constraints.end(), taken.begin(), taken.end());
    return true;
}

} // namespace

void Candidates::offer(Constraint constraint, double belief, double off, double tolerance) {
    if (std::abs(off) <= tolerance) {
        // What holds but for rounding is believed alike, so that its order is that of the curves.
        constraint.belief = belief - (std::abs(off) < 1e-6 ? 0 : 0.1 * std::abs(off) / tolerance);
        found_.push_back(std::move(constraint));
    }
}

std::vector<Constraint> Candidates::take() {
    std::ranges::stable_sort(found_, std::greater(), &Constraint::belief);
    return std::exchange(found_, {});
}

void admit(Sketch& sketch, std::span<const Constraint> candidates, double reach) {
    // Most drawings have few conflicts or none, so the list is halved only on failure.
    if (!candidates.empty() && !admit_together(sketch, candidates, reach) && candidates.size() > 1) {
        admit(sketch, candidates.first(candidates.size() / 2), reach);
        admit(sketch, candidates.subspan(candidates.size() / 2), reach);
    }
}

} // namespace trihedra::inference
