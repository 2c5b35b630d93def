#include "strokes/measure.hpp"

#include "base/overloaded.hpp"

namespace trihedra::strokes {
namespace {

/// Extents below this share of the coordinates are rounding error.
constexpr double resolution = 1e-13;

Vec2 farthest_from(const Vec2& origin, std::span<const Vec2> points) {
    return *std::ranges::max_element(points, {}, [&](const Vec2& point) { return (point - origin).squaredNorm(); });
}

/// Replaces each point of a curve with `move(point)` and each radius with `scale(radius)`.
Curve mapped(Curve curve, const auto& move, const auto& scale) {
    const auto map_circle = [&](Circle& circle) { circle = {move(circle.centre), scale(circle.radius)}; };
    const auto map_ellipse = [&](Ellipse& ellipse) {
        ellipse = {move(ellipse.centre), scale(ellipse.major), scale(ellipse.minor), ellipse.rotation};
    };
    std::visit(Overloaded{[&](Line& line) {
                              line = {move(line.from), move(line.to)};
                          },
                          map_circle, map_ellipse, [&](Arc& arc) { map_circle(arc.circle); },
                          [&](EllipticalArc& arc) { map_ellipse(arc.ellipse); },
                          [&](Spline& spline) { std::ranges::transform(spline.poles, spline.poles.begin(), move); }},
               curve);
    return curve;
}

std::vector<Vec2> points_along(std::span<const Curve> curves) {
    std::vector<Vec2> points;
    for (const Curve& curve : curves) {
        std::ranges::copy(flatten(curve), std::back_inserter(points));
    }
    return points;
}

} // namespace

Vec2 centroid(std::span<const Vec2> points) {
    Vec2 sum = Vec2::Zero();
    for (const Vec2& point : points) {
        sum += point;
    }
    return sum / std::max<std::size_t>(points.size(), 1);
}

double extent(std::span<const Vec2> points) {
    if (points.empty()) {
        return 0;
    }
    const Vec2 tip = farthest_from(farthest_from(centroid(points), points), points);
    return (farthest_from(tip, points) - tip).norm();
}

double path_length(std::span<const Vec2> path) {
    double length = 0;
    for (std::size_t i = 1; i < path.size(); ++i) {
        length += (path[i] - path[i - 1]).norm();
    }
    return length;
}

std::vector<Vec2> resample(std::span<const Vec2> path, std::size_t count) {
    const double step = path_length(path) / (count - 1);
    std::vector<Vec2> points{path.front()};
    points.reserve(count);
    double passed = 0;
    for (std::size_t i = 1; i < path.size(); ++i) {
        const double length = (path[i] - path[i - 1]).norm();
        while (points.size() + 1 < count && points.size() * step < passed + length) {
            points.emplace_back(path[i - 1] + (points.size() * step - passed) / length * (path[i] - path[i - 1]));
        }
        passed += length;
    }
    points.resize(count, path.back());
    return points;
}

Vec2 nearest_on_path(const Vec2& point, std::span<const Vec2> path) {
    Vec2 nearest = path.front();
    for (std::size_t i = 1; i < path.size(); ++i) {
        const Vec2 foot = nearest_on_segment(point, path[i - 1], path[i]);
        if ((foot - point).squaredNorm() < (nearest - point).squaredNorm()) {
            nearest = foot;
        }
    }
    return nearest;
}

double nearest_place(const Vec2& point, std::span<const Vec2> path) {
    double place = 0;
    double least = (path.front() - point).squaredNorm();
    for (std::size_t i = 1; i < path.size(); ++i) {
        const Vec2 along = path[i] - path[i - 1];
        const double share = along.isZero(0) ? 1 : ramp((point - path[i - 1]).dot(along), 0, along.squaredNorm());
        if (const double squared = (path[i - 1] + share * along - point).squaredNorm(); squared < least) {
            least = squared;
            place = i - 1 + share;
        }
    }
    return place;
}

double rms_distance(std::span<const Vec2> points, const Curve& curve) {
    const std::vector<Vec2> path = flatten(curve);
    double sum = 0;
    for (const Vec2& point : points) {
        sum += (nearest_on_path(point, path) - point).squaredNorm();
    }
    return std::sqrt(sum / points.size());
}

double nearest_angle(const Ellipse& ellipse, const Vec2& point) {
    const Vec2 axis = direction_at(ellipse.rotation);
    const Vec2 local(axis.dot(point - ellipse.centre), cross(axis, point - ellipse.centre));
    const Vec2 radii(ellipse.major, ellipse.minor);
    const double focal = square(ellipse.major) - square(ellipse.minor);

    // In the first quadrant, step to where the osculating circle is nearest. Unlike Newton's method this also
    // converges from inside a thin ellipse.
    constexpr int iterations = 4;
    Vec2 phase = Vec2(1, 1).normalized();
    for (int i = 0; i < iterations; ++i) {
        const Vec2 centre(focal * square(phase.x()) * phase.x() / radii.x(),
                          -focal * square(phase.y()) * phase.y() / radii.y());
        const double radius = (radii.cwiseProduct(phase) - centre).norm();
        const Vec2 foot = centre + radius * (local.cwiseAbs() - centre).normalized();
        phase = foot.cwiseQuotient(radii).cwiseMax(0).normalized();
    }
    return std::atan2(std::copysign(phase.y(), local.y()), std::copysign(phase.x(), local.x()));
}

std::optional<Ellipse> ellipse_of(const Curve& curve) {
    using Found = std::optional<Ellipse>;
    return std::visit(Overloaded{[](const Circle& circle) -> Found { return as_ellipse(circle); },
                                 [](const Arc& arc) -> Found { return as_ellipse(arc.circle); },
                                 [](const Ellipse& ellipse) -> Found { return ellipse; },
                                 [](const EllipticalArc& arc) -> Found { return arc.ellipse; },
                                 [](const auto&) -> Found { return std::nullopt; }},
                      curve);
}

std::optional<Vec2> direction_of(const Curve& curve) {
    using Found = std::optional<Vec2>;
    return std::visit(Overloaded{[](const Line& line) {
                                     return line.from == line.to ? Found() : Found((line.to - line.from).normalized());
                                 },
                                 [](const Ellipse& ellipse) -> Found { return direction_at(ellipse.rotation); },
                                 [](const EllipticalArc& arc) -> Found { return direction_at(arc.ellipse.rotation); },
                                 [](const auto&) -> Found { return std::nullopt; }},
                      curve);
}

EllipticalArc arc_along(const Ellipse& ellipse, std::span<const Vec2> points) {
    EllipticalArc arc{ellipse, nearest_angle(ellipse, points.front()), 0};
    for (const Vec2& point : points) {
        arc.sweep += wrapped(nearest_angle(ellipse, point) - arc.start - arc.sweep);
    }
    return arc;
}

Vec2 tangent_at(const Curve& curve, double t) {
    // On lines, circles and ellipses a chord is exactly parallel to the tangent at its middle.
    constexpr double reach = 1e-4;
    return (point_at(curve, t + reach) - point_at(curve, t - reach)).normalized();
}

bool is_finite(const Curve& curve) {
    return std::ranges::all_of(flatten(curve), [](const Vec2& point) { return point.allFinite(); });
}

UnitFrame::UnitFrame(std::span<const Vec2> points) {
    for (const Vec2& point : points) {
        if (!point.allFinite()) {
            return;
        }
        magnitude_ = std::max(magnitude_, point.cwiseAbs().maxCoeff());
    }
    if (magnitude_ == 0) {
        return;
    }
    std::vector<Vec2> reduced;
    reduced.reserve(points.size());
    for (const Vec2& point : points) {
        reduced.emplace_back(point / magnitude_);
    }
    origin_ = centroid(reduced);
    const double size = extent(reduced);
    size_ = size > resolution ? size : 0;
}

UnitFrame::UnitFrame(std::span<const Curve> curves) : UnitFrame(points_along(curves)) {}

std::vector<Vec2> UnitFrame::to_unit(std::span<const Vec2> points) const {
    std::vector<Vec2> moved;
    moved.reserve(points.size());
    for (const Vec2& point : points) {
        moved.push_back(to_unit(point));
    }
    return moved;
}

Curve UnitFrame::to_unit(const Curve& curve) const {
    return mapped(
        curve, [this](const Vec2& point) { return to_unit(point); }, [this](double length) { return to_unit(length); });
}

std::vector<Curve> UnitFrame::to_unit(std::span<const Curve> curves) const {
    std::vector<Curve> moved;
    moved.reserve(curves.size());
    for (const Curve& curve : curves) {
        moved.push_back(to_unit(curve));
    }
    return moved;
}

Curve UnitFrame::from_unit(const Curve& curve) const {
    return mapped(
        curve, [this](const Vec2& point) -> Vec2 { return (point * size_ + origin_) * magnitude_; },
        [this](double length) { return length * size_ * magnitude_; });
}

} // namespace trihedra::strokes
