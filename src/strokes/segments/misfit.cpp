#include "strokes/segments/misfit.hpp"

#include "strokes/fitting/conic.hpp"
#include "strokes/measure.hpp"

namespace trihedra::strokes {
namespace {

/// Of a smaller sweep than this, an ellipse cannot be told from a parabola or a hyperbola.
constexpr double least_sweep = radians(75);
/// The error in heading, in radians, that is as bad as drifting off an ellipse by its mean radius.
constexpr double drift_weight = 0.8;
/// Points that are enough to estimate an ellipse from.
constexpr int ellipse_sites = 20;

} // namespace

SimpleMisfits::SimpleMisfits(const Trace& trace) : step_(trace.step), sums_(1), weights_(1) {
    for (int i = 0; i < trace.steps(); ++i) {
        const double heading = trace.headings[i];
        const Sums before = sums_.back();
        sums_.push_back({before.heading + heading, before.squared + square(heading), before.moment + i * heading});
        const double count = i + 1;
        weights_.push_back({1 / count, i > 0 ? 12 / (count * (square(count) - 1)) : 0});
    }
}

std::array<double, highest_degree + 1> free_misfits(const Trace& trace, int first, int last) {
    // Polynomials that are orthonormal on evenly spaced sites follow a three-term recurrence, and each one removes
    // its own share of the error.
    const int count = last - first;
    const Eigen::Map<const Eigen::ArrayXd> headings(&trace.headings[first], count);
    const Eigen::ArrayXd sites = Eigen::ArrayXd::LinSpaced(count, (1.0 - count) / 2, (count - 1.0) / 2);
    Eigen::ArrayXd previous = Eigen::ArrayXd::Zero(count);
    Eigen::ArrayXd current = Eigen::ArrayXd::Constant(count, 1 / std::sqrt(count));
    double coupling = 0;
    double error = headings.square().sum();

    std::array<double, highest_degree + 1> misfits{};
    for (int degree = 0; degree <= highest_degree && degree + 1 < count; ++degree) {
        error -= square((headings * current).sum());
        misfits[degree] = trace.step * error;
        const double order = square(degree + 1);
        const double next_coupling = std::sqrt(order * (square(count) - order) / (16 * order - 4));
        previous = (sites * current - coupling * previous) * (1 / next_coupling);
        previous.swap(current);
        coupling = next_coupling;
    }
    return misfits;
}

std::optional<EllipseMisfit> ellipse_misfit(const Trace& trace, int first, int last) {
    std::array<Vec2, ellipse_sites> sites;
    for (int i = 0; i < ellipse_sites; ++i) {
        sites[i] = trace.points[first + (i * (last - first) + ellipse_sites / 2) / (ellipse_sites - 1)];
    }
    const std::optional<Ellipse> ellipse = estimate_ellipse(sites);
    if (!ellipse) {
        return std::nullopt;
    }

    // Takes offsets from the centre to where the ellipse is the unit circle.
    const Eigen::Matrix2d to_circle = Vec2(1 / ellipse->major, 1 / ellipse->minor).asDiagonal() *
                                      Eigen::Rotation2Dd(-ellipse->rotation).toRotationMatrix();
    double along = 0;        // the sum of the cosines between the steps and the ellipse, taken counter-clockwise
    double along_circle = 0; // the same where it is a circle, which forgives a thin loop its pointed ends
    double drift = 0;
    double sweep = 0;
    for (int i = first; i < last; ++i) {
        const Vec2 spoke = to_circle * ((trace.points[i] + trace.points[i + 1]) / 2 - ellipse->centre);
        const Vec2 gradient = to_circle.transpose() * spoke;
        const double radius = spoke.norm();
        const double slope = 1 / gradient.norm();
        along += cross(gradient, trace.directions[i]) * slope;
        const Vec2 course = to_circle * trace.directions[i];
        along_circle += cross(spoke, course) / (radius * course.norm());
        drift += square((radius - 1) * radius * slope);
        sweep += cross(spoke, to_circle * (trace.points[i + 1] - trace.points[i])) / square(radius);
    }
    if (!(std::abs(sweep) > least_sweep)) {
        return std::nullopt;
    }
    const double turning = 2 * (last - first - std::max(std::abs(along), std::abs(along_circle)));
    const double drifting = square(drift_weight) * drift / (ellipse->major * ellipse->minor);
    return EllipseMisfit{trace.step * (turning + drifting), std::abs(sweep)};
}

} // namespace trihedra::strokes
