#include "strokes/fitting/curve_fit.hpp"

#include "strokes/fitting/conic.hpp"
#include "strokes/measure.hpp"

#include <Eigen/Cholesky>

namespace trihedra {
namespace {

using namespace strokes;

/// Points whose RMS spread across their line is below this share of their extent are in line.
constexpr double least_spread = 1e-6;
/// Refinement starts close to the answer. More steps only let a short arc's ellipse grow towards a parabola.
constexpr int refinement_steps = 8;
/// Refinement ends once a step removes less than this share of the squared error.
constexpr double least_progress = 1e-3;
/// A hand that strays from its ellipse by 1% of the radius (RMS) also flattens its circles by up to this many percent.
constexpr double flattening_per_wobble = 16;
/// However loose the hand, a loop whose minor axis falls short by more than this share is meant as an ellipse.
constexpr double most_flattening = 0.24;

/// The direction in which points spread most about their centroid.
Vec2 principal_axis(std::span<const Vec2> points) {
    const Vec2 centre = centroid(points);
    Vec2 doubled = Vec2::Zero(); // doubling the angles makes opposite offsets agree
    for (const Vec2& point : points) {
        const Vec2 p = point - centre;
        doubled += Vec2(square(p.x()) - square(p.y()), 2 * p.x() * p.y());
    }
    return direction_at(angle_of(doubled) / 2);
}

/// For points in a UnitFrame, whose centroid is the origin.
bool in_line(std::span<const Vec2> points) {
    const Vec2 axis = principal_axis(points);
    double spread = 0;
    for (const Vec2& point : points) {
        spread += square(cross(axis, point));
    }
    return spread < square(least_spread) * points.size();
}

template <int N>
using Values = Eigen::Matrix<double, N, 1>;

/// How far a point lies outside a curve, and how that changes with the curve's N parameters.
template <int N>
struct Offset {
    double distance;
    Values<N> gradient;
};

/// Levenberg-Marquardt descent on the squared distances that `offset(values, point)` measures.
template <int N>
Values<N> refine(Values<N> values, std::span<const Vec2> points, const auto& offset) {
    struct Linearised {
        Eigen::Matrix<double, N, N> normal = Eigen::Matrix<double, N, N>::Zero();
        Values<N> slope = Values<N>::Zero();
        double error = 0;
    };
    const auto linearise = [&](const Values<N>& at) {
        Linearised sums;
        for (const Vec2& point : points) {
            const auto [distance, gradient] = offset(at, point);
            sums.normal.noalias() += gradient * gradient.transpose();
            sums.slope += distance * gradient;
            sums.error += square(distance);
        }
        return sums;
    };

    Linearised current = linearise(values);
    double damping = 1e-6 * points.size();
    for (int step = 0; step < refinement_steps; ++step) {
        Eigen::Matrix<double, N, N> damped = current.normal;
        damped.diagonal().array() += damping;
        const Values<N> tried = values - damped.ldlt().solve(current.slope);
        const Linearised next = linearise(tried);
        if (!(next.error < current.error)) {
            damping *= 30;
            continue;
        }
        values = tried;
        if (next.error > (1 - least_progress) * current.error) {
            break;
        }
        current = next;
    }
    return values;
}

/// For points in a UnitFrame that are not in line.
Circle circle_through(std::span<const Vec2> points) {
    Mat3 normal = Mat3::Zero();
    Vec3 target = Vec3::Zero();
    for (const Vec2& point : points) {
        const Vec3 row(2 * point.x(), 2 * point.y(), 1);
        normal.noalias() += row * row.transpose();
        target += point.squaredNorm() * row;
    }
    Vec3 values = normal.ldlt().solve(target);
    values.z() = std::sqrt(values.z() + values.head<2>().squaredNorm());
    values = refine<3>(values, points, [](const Vec3& circle, const Vec2& point) {
        const Vec2 spoke = point - circle.head<2>();
        const Vec2 outward = spoke.normalized();
        return Offset<3>{spoke.norm() - circle.z(), {-outward.x(), -outward.y(), -1}};
    });
    return {values.head<2>(), values.z()};
}

/// The values are the centre, the two radii and the rotation.
Offset<5> ellipse_offset(const Values<5>& values, const Vec2& point) {
    const double a = values[2];
    const double b = values[3];
    if (a <= 0 || b <= 0) {
        return {std::numeric_limits<double>::infinity(), Values<5>::Zero()};
    }
    const Eigen::Matrix2d turn = Eigen::Rotation2Dd(values[4]).toRotationMatrix();
    const Vec2 local = turn.transpose() * (point - values.head<2>());
    const Vec2 phase = direction_at(nearest_angle({Vec2::Zero(), a, b, 0}, local));
    const Vec2 foot(a * phase.x(), b * phase.y());
    const Vec2 normal = Vec2(b * phase.x(), a * phase.y()).normalized();
    const Vec2 outward = turn * normal;
    return {normal.dot(local - foot),
            {-outward.x(), -outward.y(), -normal.x() * phase.x(), -normal.y() * phase.y(), cross(normal, foot)}};
}

template <typename Kind>
std::optional<Kind> if_finite(const Curve& curve) {
    return is_finite(curve) ? std::optional(std::get<Kind>(curve)) : std::nullopt;
}

} // namespace

Line fit_line(std::span<const Vec2> points) {
    Line chord{points.front(), points.back()};
    const UnitFrame frame(points);
    if (!frame.has_extent()) {
        return chord;
    }
    const std::vector<Vec2> unit = frame.to_unit(points);
    const Vec2 axis = principal_axis(unit);
    const Line line{axis.dot(unit.front()) * axis, axis.dot(unit.back()) * axis};
    return if_finite<Line>(frame.from_unit(line)).value_or(chord);
}

Line fit_line_along(std::span<const Vec2> points, const Vec2& along) {
    const UnitFrame frame(points);
    if (!frame.has_extent()) {
        return {points.front(), points.back()};
    }
    const Vec2 axis = principal_axis(frame.to_unit(points));
    const Vec2 forward = axis.dot(along) < 0 ? Vec2(-axis) : axis;
    std::vector<Vec2> ordered(points.begin(), points.end());
    std::ranges::sort(ordered, {}, [&](const Vec2& point) { return forward.dot(point); });
    return fit_line(ordered);
}

std::optional<Circle> fit_circle(std::span<const Vec2> points) {
    const UnitFrame frame(points);
    if (!frame.has_extent()) {
        return std::nullopt;
    }
    const std::vector<Vec2> unit = frame.to_unit(points);
    return in_line(unit) ? std::nullopt : if_finite<Circle>(frame.from_unit(circle_through(unit)));
}

std::optional<Ellipse> fit_ellipse(std::span<const Vec2> points) {
    const UnitFrame frame(points);
    if (points.size() < 5 || !frame.has_extent()) {
        return std::nullopt;
    }
    const std::vector<Vec2> unit = frame.to_unit(points);
    if (in_line(unit)) {
        return std::nullopt;
    }
    const std::optional<Ellipse> estimate = estimate_ellipse(unit);
    const Ellipse start = estimate ? *estimate : as_ellipse(circle_through(unit));
    const Values<5> values =
        refine<5>({start.centre.x(), start.centre.y(), start.major, start.minor, start.rotation}, unit, ellipse_offset);
    const auto [minor, major] = std::minmax(values[2], values[3]);
    const double rotation = std::remainder(values[4] + (values[2] < values[3] ? pi / 2 : 0), pi);
    return if_finite<Ellipse>(frame.from_unit(Ellipse{values.head<2>(), major, minor, rotation}));
}

bool is_round(const Ellipse& ellipse, std::span<const Vec2> points) {
    const UnitFrame frame(points);
    if (!frame.has_extent()) {
        return true;
    }
    const Curve unit = frame.to_unit(ellipse);
    const double wobble = rms_distance(frame.to_unit(points), unit) / frame.to_unit(ellipse.major);
    return 1 - ellipse.minor / ellipse.major < std::min(flattening_per_wobble * wobble, most_flattening);
}

std::optional<Curve> fit_loop(std::span<const Vec2> points) {
    const std::optional<Ellipse> ellipse = fit_ellipse(points);
    if (ellipse && !is_round(*ellipse, points)) {
        return ellipse;
    }
    return fit_circle(points);
}

} // namespace trihedra
