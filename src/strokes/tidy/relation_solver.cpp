#include "strokes/tidy/relation_solver.hpp"

#include "strokes/measure.hpp"

#include <Eigen/SparseCholesky>

#include <functional>

namespace trihedra::strokes {
namespace {

/// A relation holds once it is off by less than this share of the drawing: finer than a solid kernel asks for.
constexpr double precision = 1e-10;
/// The first steps weigh the change against the relations by these factors, which leads to the least change even
/// where relations repeat each other. Later steps only close what is left.
constexpr std::array change_weights{1e-2, 1e-4, 1e-6};
constexpr double closing_damping = 1e-10;
constexpr std::size_t most_steps = 12;
/// How far a point of contact slides, in drawing extents, for each unit of change. Sliding is all but free.
constexpr double slide_ease = 10;

/// Up to three lengths that are all zero when a relation holds.
using Errors = Eigen::Vector3d;

/// One of the two curves of a relation, as it is at present.
struct Party {
    const Curve& curve;
    double at;

    Vec2 point() const { return point_at(curve, at); }
    Vec2 tangent() const { return tangent_at(curve, at); }
    Vec2 direction() const { return direction_of(curve).value_or(Vec2::Zero()); }
    Vec2 centre() const { return ellipse_of(curve).value_or(Ellipse{Vec2::Zero()}).centre; }
};

/// `lever` turns an angle into a length.
Errors errors_of(const InkRelation& relation, const Party& a, const Party& b, double lever) {
    const auto apart = [](const Vec2& gap, double more = 0) { return Errors(gap.x(), gap.y(), more); };
    const auto off = [](double error) { return Errors(error, 0, 0); };
    switch (relation.kind) {
    case RelationKind::joined:
    case RelationKind::touching:
        return apart(a.point() - b.point());
    case RelationKind::tangent:
    case RelationKind::grazing:
        return apart(a.point() - b.point(), lever * cross(a.tangent(), b.tangent()));
    case RelationKind::along_axis:
        return off(lever * cross(a.direction(), relation.axis));
    case RelationKind::end_on_axis:
        return off(cross(a.point() - a.centre(), relation.axis));
    case RelationKind::parallel:
        return off(lever * cross(a.direction(), b.direction()));
    case RelationKind::perpendicular:
        return off(lever * a.direction().dot(b.direction()));
    case RelationKind::equal_length:
        return off(chord_of(a.curve).norm() - chord_of(b.curve).norm());
    case RelationKind::concentric:
        return apart(a.centre() - b.centre());
    }
    return Errors::Zero();
}

/// The unknowns are every curve's changes, and then two slides for each relation, of which only contacts make use.
class System {
public:
    System(std::span<const FlexibleCurve> curves, std::span<const InkRelation> relations)
        : curves_(curves), relations_(relations), offsets_{0} {
        for (const FlexibleCurve& curve : curves) {
            offsets_.push_back(offsets_.back() + curve.freedoms());
        }
    }

    Eigen::Index unknowns() const { return offsets_.back() + 2 * std::ssize(relations_); }

    std::vector<Curve> curves_at(const Eigen::VectorXd& state) const {
        std::vector<Curve> curves;
        curves.reserve(curves_.size());
        for (std::size_t i = 0; i < curves_.size(); ++i) {
            curves.push_back(curves_[i].changed(changes(state, i)));
        }
        return curves;
    }

    struct Linearised {
        Eigen::VectorXd errors;
        Eigen::SparseMatrix<double> jacobian;
    };

    Linearised linearise(const Eigen::VectorXd& state) const {
        const std::vector<Curve> curves = curves_at(state);
        const std::vector<Curve> nudged = nudged_curves(state);
        Eigen::VectorXd errors(3 * relations_.size());
        std::vector<Eigen::Triplet<double>> jacobian;
        for (Eigen::Index r = 0; r < std::ssize(relations_); ++r) {
            const InkRelation& relation = relations_[r];
            const std::size_t i = relation.first.curve;
            const std::size_t j = relation.second.curve;
            const Eigen::Index slide = offsets_.back() + 2 * r;
            const Vec2 rates = slide_rates(relation, curves[j]);
            const Party a{curves[i], relation.first.at + rates[0] * state[slide]};
            const Party b{curves[j], relation.second.at + rates[1] * state[slide + 1]};
            const double lever = std::min(curves_[i].size(), curves_[j].size());
            const Errors here = errors_of(relation, a, b, lever);
            errors.segment<3>(3 * r) = here;

            const auto add_slope = [&](Eigen::Index unknown, const Party& first, const Party& second) {
                const Errors slope = (errors_of(relation, first, second, lever) - here) / nudge;
                for (Eigen::Index row = 0; row < slope.size(); ++row) {
                    if (slope[row] != 0) {
                        jacobian.emplace_back(3 * r + row, unknown, slope[row]);
                    }
                }
            };
            for (Eigen::Index unknown = offsets_[i]; unknown < offsets_[i + 1]; ++unknown) {
                add_slope(unknown, {nudged[unknown], a.at}, b);
            }
            for (Eigen::Index unknown = offsets_[j]; unknown < offsets_[j + 1]; ++unknown) {
                add_slope(unknown, a, {nudged[unknown], b.at});
            }
            add_slope(slide, {a.curve, a.at + rates[0] * nudge}, b);
            add_slope(slide + 1, a, {b.curve, b.at + rates[1] * nudge});
        }
        Linearised system{std::move(errors), {3 * std::ssize(relations_), unknowns()}};
        system.jacobian.setFromTriplets(jacobian.begin(), jacobian.end());
        return system;
    }

private:
    /// The step of the finite differences.
    static constexpr double nudge = 1e-7;

    FlexibleCurve::Changes changes(const Eigen::VectorXd& state, std::size_t curve) const {
        return state.segment(offsets_[curve], curves_[curve].freedoms());
    }

    /// For each change, its curve after a little more of it.
    std::vector<Curve> nudged_curves(const Eigen::VectorXd& state) const {
        std::vector<Curve> nudged;
        for (std::size_t i = 0; i < curves_.size(); ++i) {
            for (Eigen::Index freedom = 0; freedom < curves_[i].freedoms(); ++freedom) {
                FlexibleCurve::Changes more = changes(state, i);
                more[freedom] += nudge;
                nudged.push_back(curves_[i].changed(more));
            }
        }
        return nudged;
    }

    /// How fast a relation's two places move along their curves with its slides. Ends do not move.
    Vec2 slide_rates(const InkRelation& relation, const Curve& second) const {
        using enum RelationKind;
        const bool at_end = !is_closed(second) && (relation.second.at == 0 || relation.second.at == 1);
        const bool contact = relation.kind == touching || relation.kind == tangent || relation.kind == grazing;
        return {relation.kind == grazing ? slide_ease / curves_[relation.first.curve].size() : 0,
                contact && !at_end ? slide_ease / curves_[relation.second.curve].size() : 0};
    }

    std::span<const FlexibleCurve> curves_;
    std::span<const InkRelation> relations_;
    std::vector<Eigen::Index> offsets_; ///< of each curve's changes among the unknowns, and then of the slides
};

/// Gauss-Newton steps from no change at all.
std::optional<Eigen::VectorXd> solve(const System& system) {
    Eigen::VectorXd state = Eigen::VectorXd::Zero(system.unknowns());
    double previous_error = 0;
    for (std::size_t step = 0; step < most_steps; ++step) {
        const auto [errors, jacobian] = system.linearise(state);
        const double error = errors.norm();
        if (error < precision) {
            return state;
        }
        // Relations that agree are closed in a few steps; an error that will not even halve is a contradiction.
        if (!std::isfinite(error) || (step > change_weights.size() && error > previous_error / 2)) {
            break;
        }
        previous_error = error;

        const double pull = step < change_weights.size() ? change_weights[step] : 0;
        Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> normal;
        normal.setShift(pull + closing_damping).compute(jacobian.transpose() * jacobian);
        if (normal.info() != Eigen::Success) {
            break;
        }
        const Eigen::VectorXd gradient = jacobian.transpose() * errors + pull * state;
        state -= normal.solve(gradient);
    }
    return std::nullopt;
}

} // namespace

std::optional<std::vector<Curve>> satisfy(std::span<const FlexibleCurve> curves,
                                          std::span<const InkRelation> relations) {
    const System system(curves, relations);
    const std::optional<Eigen::VectorXd> state = solve(system);
    if (!state) {
        return std::nullopt;
    }
    std::vector<Curve> changed = system.curves_at(*state);
    if (!std::equal(curves.begin(), curves.end(), changed.begin(), std::mem_fn(&FlexibleCurve::resembles))) {
        return std::nullopt;
    }
    return changed;
}

} // namespace trihedra::strokes
