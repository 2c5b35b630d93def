#include "strokes/fitting/curve_fit.hpp"

#include "strokes/measure.hpp"

#include <Eigen/Cholesky>

namespace trihedra {
namespace {

using namespace strokes;

/// More poles than this follow the hand's tremor rather than a shape.
constexpr std::size_t most_poles = 64;
/// Sites that each pole rests on, so that the fit is well determined however sparse the points.
constexpr std::size_t sites_per_pole = 6;
/// The weight of the control polygon's bending against that of one site. It only settles what the sites leave open.
constexpr double fairness = 1e-3;
/// Rounds of sliding each site's parameter to its foot on the curve, which lets poles gather in bends.
constexpr int sliding_rounds = 3;

/// The spline that passes closest to each site at its parameter.
Spline solve_poles(std::span<const Vec2> sites, std::span<const double> parameters, std::size_t count, bool closed) {
    Eigen::MatrixXd normal = Eigen::MatrixXd::Zero(count, count);
    Eigen::MatrixXd target = Eigen::MatrixXd::Zero(count, 2);
    const auto add_row = [&](const SplineBasis& row, const Vec2& value, double weight) {
        for (std::size_t i = 0; i < row.poles.size(); ++i) {
            target.row(row.poles[i]) += weight * row.weights[i] * value.transpose();
            for (std::size_t j = 0; j < row.poles.size(); ++j) {
                normal(row.poles[i], row.poles[j]) += weight * row.weights[i] * row.weights[j];
            }
        }
    };
    for (std::size_t i = 0; i < sites.size(); ++i) {
        add_row(spline_basis(count, closed, parameters[i]), sites[i], 1);
    }
    for (std::size_t i = 0; i < (closed ? count : count - 2); ++i) {
        add_row({{i, (i + 1) % count, (i + 2) % count, i}, {1, -2, 1, 0}}, Vec2::Zero(), fairness);
    }
    if (!closed) {
        constexpr double pinned = 1e9;
        add_row(spline_basis(count, closed, 0), sites.front(), pinned);
        add_row(spline_basis(count, closed, 1), sites.back(), pinned);
    }

    const Eigen::MatrixXd poles = normal.ldlt().solve(target);
    Spline spline{{}, closed};
    for (const auto& pole : poles.rowwise()) {
        spline.poles.emplace_back(pole.transpose());
    }
    return spline;
}

struct Attempt {
    Curve spline;
    double rms_error = 0;
};

Attempt fit_with(std::span<const Vec2> path, std::size_t pole_count, bool closed) {
    const std::vector<Vec2> sites = resample(path, sites_per_pole * pole_count);
    const double spacing = 1.0 / (sites.size() - 1);
    std::vector<double> parameters;
    for (std::size_t i = 0; i < sites.size(); ++i) {
        parameters.push_back(i * spacing);
    }

    Attempt attempt;
    for (int round = 0; round < sliding_rounds; ++round) {
        attempt.spline = solve_poles(sites, parameters, pole_count, closed);
        double sum = 0;
        for (std::size_t i = 1; i + 1 < sites.size(); ++i) {
            const Vec2 at = point_at(attempt.spline, parameters[i]);
            const double nudge = spacing / 8;
            const Vec2 velocity = (point_at(attempt.spline, parameters[i] + nudge) - at) / nudge;
            const double wanted = velocity.isZero() ? 0 : velocity.dot(sites[i] - at) / velocity.squaredNorm();
            const double slide = std::clamp(wanted, -spacing, spacing);
            parameters[i] = std::clamp(parameters[i] + slide, 0.0, 1.0);
            sum += (at + slide * velocity - sites[i]).squaredNorm();
        }
        attempt.rms_error = std::sqrt(sum / (sites.size() - 2));
    }
    return attempt;
}

} // namespace

Spline fit_spline(std::span<const Vec2> points, double tolerance, bool closed) {
    Spline chord{{points.front(), points.front(), points.back(), points.back()}, closed};
    const UnitFrame frame(points);
    if (!frame.has_extent()) {
        return chord;
    }
    std::vector<Vec2> path = frame.to_unit(points);
    if (closed) {
        path.push_back(path.front());
    }

    std::size_t pole_count = 4;
    Attempt attempt = fit_with(path, pole_count, closed);
    while (attempt.rms_error > frame.to_unit(tolerance) && pole_count < most_poles) {
        pole_count = std::min(pole_count + pole_count / 3, most_poles);
        attempt = fit_with(path, pole_count, closed);
    }

    Spline spline = std::get<Spline>(frame.from_unit(attempt.spline));
    if (!closed) {
        spline.poles.front() = points.front();
        spline.poles.back() = points.back();
    }
    return is_finite(spline) ? spline : chord;
}

} // namespace trihedra
