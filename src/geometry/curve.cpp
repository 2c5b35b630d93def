#include "geometry/curve.hpp"

#include "base/overloaded.hpp"

namespace trihedra {
namespace {

constexpr int pieces_per_turn = 64;
constexpr int pieces_per_pole = 8;

Vec2 on_circle(const Circle& circle, double angle) {
    return circle.centre + circle.radius * Vec2(std::cos(angle), std::sin(angle));
}

Vec2 on_ellipse(const Ellipse& ellipse, double angle) {
    const Vec2 upright(ellipse.major * std::cos(angle), ellipse.minor * std::sin(angle));
    return ellipse.centre + Eigen::Rotation2Dd(ellipse.rotation) * upright;
}

Vec2 on_spline(const Spline& spline, double t) {
    const SplineBasis basis = spline_basis(spline.poles.size(), spline.closed, t);
    Vec2 point = Vec2::Zero();
    for (std::size_t i = 0; i < basis.poles.size(); ++i) {
        point += basis.weights[i] * spline.poles[basis.poles[i]];
    }
    return point;
}

/// Whole circles and ellipses are flattened hundreds of times for each stroke, so their sines are worked out once.
std::vector<Vec2> round_points(const Ellipse& ellipse) {
    static const std::vector<Vec2> phases = [] {
        std::vector<Vec2> unit;
        for (int i = 0; i <= pieces_per_turn; ++i) {
            unit.push_back(on_circle({Vec2::Zero(), 1}, 2 * pi * i / pieces_per_turn));
        }
        return unit;
    }();
    const Eigen::Matrix2d turn = Eigen::Rotation2Dd(ellipse.rotation).toRotationMatrix();
    std::vector<Vec2> points = phases;
    for (Vec2& point : points) {
        point = ellipse.centre + turn * Vec2(ellipse.major * point.x(), ellipse.minor * point.y());
    }
    return points;
}

int pieces_for(double sweep) {
    return std::max(2, static_cast<int>(std::ceil(std::abs(sweep) / (2 * pi) * pieces_per_turn)));
}

} // namespace

std::string_view kind_name(const Curve& curve) {
    constexpr std::array<std::string_view, std::variant_size_v<Curve>> names{
        "line", "arc", "circle", "ellipse", "elliptical_arc", "spline"};
    return names[curve.index()];
}

bool is_closed(const Curve& curve) {
    const auto* spline = std::get_if<Spline>(&curve);
    return spline ? spline->closed : std::holds_alternative<Circle>(curve) || std::holds_alternative<Ellipse>(curve);
}

Vec2 point_at(const Curve& curve, double t) {
    return std::visit(
        Overloaded{[t](const Line& line) -> Vec2 { return (1 - t) * line.from + t * line.to; },
                   [t](const Arc& arc) { return on_circle(arc.circle, arc.start + t * arc.sweep); },
                   [t](const Circle& circle) { return on_circle(circle, 2 * pi * t); },
                   [t](const Ellipse& ellipse) { return on_ellipse(ellipse, 2 * pi * t); },
                   [t](const EllipticalArc& arc) { return on_ellipse(arc.ellipse, arc.start + t * arc.sweep); },
                   [t](const Spline& spline) { return on_spline(spline, t); }},
        curve);
}

std::vector<Vec2> flatten(const Curve& curve) {
    if (const auto* circle = std::get_if<Circle>(&curve)) {
        return round_points({circle->centre, circle->radius, circle->radius, 0});
    }
    if (const auto* ellipse = std::get_if<Ellipse>(&curve)) {
        return round_points(*ellipse);
    }
    const int pieces = std::visit(
        Overloaded{[](const Line&) { return 1; }, [](const Arc& arc) { return pieces_for(arc.sweep); },
                   [](const EllipticalArc& arc) { return pieces_for(arc.sweep); },
                   [](const Spline& spline) { return pieces_per_pole * static_cast<int>(spline.poles.size()); },
                   [](const auto&) { return pieces_per_turn; }},
        curve);
    std::vector<Vec2> points;
    points.reserve(pieces + 1);
    for (int i = 0; i <= pieces; ++i) {
        points.push_back(point_at(curve, static_cast<double>(i) / pieces));
    }
    return points;
}

SplineBasis spline_basis(std::size_t pole_count, bool closed, double t) {
    const int spans = static_cast<int>(closed ? pole_count : pole_count - 3);
    const double u = std::clamp(t, 0.0, 1.0) * spans;
    const int span = std::min(static_cast<int>(u), spans - 1);
    const auto knot = [&](int i) { return static_cast<double>(closed ? i : std::clamp(i, 0, spans)); };

    // The Cox-de Boor recurrence, raising the degree in place.
    SplineBasis basis{{}, {1, 0, 0, 0}};
    for (int degree = 1; degree <= 3; ++degree) {
        double carried = 0;
        for (int i = 0; i < degree; ++i) {
            const double low = knot(span + 1 + i - degree);
            const double high = knot(span + 1 + i);
            const double share = basis.weights[i] / (high - low);
            basis.weights[i] = carried + (high - u) * share;
            carried = (u - low) * share;
        }
        basis.weights[degree] = carried;
    }
    for (std::size_t i = 0; i < basis.poles.size(); ++i) {
        basis.poles[i] = (span + i) % pole_count;
    }
    return basis;
}

} // namespace trihedra
