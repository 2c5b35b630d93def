#include "sketch/solver/newton.hpp"

#include <Eigen/SparseCholesky>

namespace trihedra::solver {
namespace {

constexpr int most_iterations = 40;
constexpr double shortest_stride = 1.0 / 64;
/// Of the sketch's size. A few digits above a double's rounding.
constexpr double converged_share = 1e-13;
/// Against the equations, whose rows have unit length, springs only decide what those leave open.
constexpr double spring_weight = 1e-4;
constexpr double damping = 1e-13;
/// mm. The kernel cannot build a shorter curve.
constexpr double shortest_curve = 5e-4;
/// A step that turns a chord or changes a sweep by more may have jumped to another solution.
constexpr double largest_turn = radians(45);

using Entries = std::vector<Eigen::Triplet<double>>;

/// Adds one row's share of the lower half of JᵀJ.
void add_outer_product(Entries& entries, const Dual& row, double weight) {
    for (const Dual::Term& a : row.gradient()) {
        for (const Dual::Term& b : row.gradient()) {
            if (a.unknown >= b.unknown) {
                entries.emplace_back(a.unknown, b.unknown, square(weight) * a.slope * b.slope);
            }
        }
    }
}

/// Gauss-Newton, until each equation's residual is its `slack`.
bool converge(const Unknowns& unknowns, const Equations& equations, const Values& slack,
              std::span<const Spring> springs, Values& values) {
    const auto count = static_cast<Eigen::Index>(values.size());
    double last_miss = std::numeric_limits<double>::infinity();
    std::vector<Dual> rows(equations.size());
    Entries entries;
    for (int iteration = 0;; ++iteration) {
        const Pose pose(unknowns, values, Pose::Fixed::now);
        double miss = 0;
        for (std::size_t i = 0; i < equations.size(); ++i) {
            rows[i] = equations[i].residual(pose);
            rows[i].value -= slack[i];
            rows[i].value = equations[i].is_angle ? std::remainder(rows[i].value, 2 * pi) : rows[i].value;
            miss += square(rows[i].value / std::max(rows[i].gradient_norm(), 1e-12));
        }
        miss = std::sqrt(miss);
        // At a double root, such as a semicircle's radius, the residual falls only slowly and stalls early.
        const bool stalled =
            iteration == most_iterations || (iteration > 2 && miss > 0.9 * last_miss) || !std::isfinite(miss);
        if (stalled || miss <= converged_share * std::max(unknowns.size, 100.0)) {
            return !stalled || miss < holding_tolerance / 2;
        }
        last_miss = miss;

        entries.clear();
        Eigen::VectorXd pull = Eigen::VectorXd::Zero(count);
        for (const Dual& row : rows) {
            const double weight = 1 / std::max(row.gradient_norm(), 1e-12);
            add_outer_product(entries, row, weight);
            for (const auto& [unknown, slope] : row.gradient()) {
                pull[unknown] -= square(weight) * slope * row.value;
            }
        }
        for (const Spring& spring : springs) {
            add_outer_product(entries, spring.measure(pose), spring_weight * std::sqrt(spring.stiffness));
        }
        for (int i = 0; i < count; ++i) {
            entries.emplace_back(i, i, damping);
        }
        Eigen::SparseMatrix<double> normal(count, count);
        normal.setFromTriplets(entries.begin(), entries.end());
        const Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factors(normal);
        if (factors.info() != Eigen::Success) {
            return false;
        }
        Eigen::VectorXd::Map(values.data(), count) += factors.solve(pull);
    }
}

bool is_gentle_step(const Unknowns& unknowns, const Values& before, const Values& after) {
    return std::ranges::all_of(unknowns.own(), [&](const Unknowns::Slot& slot) {
        if (slot.centre >= 0) {
            return slot.bend < 0 || after[slot.bend] >= std::min(shortest_curve, before[slot.bend]);
        }
        const auto chord = [&](const Values& at) {
            return Vec2(at[slot.to] - at[slot.from], at[slot.to + 1] - at[slot.from + 1]);
        };
        const Vec2 old_chord = chord(before);
        const Vec2 new_chord = chord(after);
        if (new_chord.norm() < std::min(shortest_curve, old_chord.norm() / 2) ||
            old_chord.dot(new_chord) < std::cos(largest_turn) * old_chord.norm() * new_chord.norm()) {
            return false;
        }
        if (slot.bend < 0) {
            return true;
        }
        const double old_sweep = before[slot.bend] / slot.sweep_scale;
        const double new_sweep = after[slot.bend] / slot.sweep_scale;
        return new_sweep / old_sweep > 0.01 && std::abs(new_sweep) < 2 * pi &&
               std::abs(new_sweep - old_sweep) < largest_turn;
    });
}

/// Takes the last digits' noise off values that did not move, or that are round.
void remove_noise(const Unknowns& unknowns, Values& values) {
    const double noise = 10 * converged_share * std::max(unknowns.size, 100.0);
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (std::abs(values[i] - unknowns.rest[i]) < noise) {
            values[i] = unknowns.rest[i];
        } else if (const double round = std::round(values[i] * 1e5) / 1e5; std::abs(values[i] - round) < noise) {
            values[i] = round;
        }
    }
}

} // namespace

std::optional<Values> approach(const Unknowns& unknowns, const Equations& equations, std::span<const Spring> springs,
                               double stride) {
    const Pose start(unknowns, unknowns.rest, Pose::Fixed::now);
    Values first_residuals;
    for (const Equation& equation : equations) {
        first_residuals.push_back(equation.residual(start).value);
    }
    Values values = unknowns.rest;
    double step = stride;
    for (double done = 0; done < 1;) {
        const double next = std::min(done + step, 1.0);
        Values slack = first_residuals;
        for (double& left : slack) {
            left *= 1 - next;
        }
        if (Values tried = values;
            converge(unknowns, equations, slack, springs, tried) && is_gentle_step(unknowns, values, tried)) {
            values = std::move(tried);
            done = next;
            step = std::min(2 * step, stride);
        } else if (next - done < 2 * shortest_stride) {
            return std::nullopt;
        } else {
            step = (next - done) / 2;
        }
    }
    remove_noise(unknowns, values);
    return values;
}

} // namespace trihedra::solver
