#include "part/profile.hpp"

#include "part/overloaded.hpp"

namespace trihedra {
namespace {

/// Whether the segments cross away from their ends. Neighbours in a polygon, which share an end, do not.
bool segments_cross(const Vec2& a, const Vec2& b, const Vec2& c, const Vec2& d) {
    const double rounding = 1e-9 * (b - a).squaredNorm() * (d - c).squaredNorm();
    return cross(b - a, c - a) * cross(b - a, d - a) < -rounding &&
           cross(d - c, a - c) * cross(d - c, b - c) < -rounding;
}

} // namespace

Path polygon(std::span<const Vec2> corners) {
    Path path;
    for (std::size_t i = 0; i < corners.size(); ++i) {
        path.emplace_back(Line{corners[i], corners[(i + 1) % corners.size()]});
    }
    return path;
}

std::vector<Vec2> flatten(const Path& path) {
    std::vector<Vec2> points;
    for (const Curve& curve : path) {
        const std::vector<Vec2> piece = flatten(curve);
        points.insert(points.end(), piece.begin() + (points.empty() ? 0 : 1), piece.end());
    }
    return points;
}

Curve transformed(const Curve& curve, const Vec2& turn, const Vec2& shift) {
    const double scale = turn.norm();
    const double angle = std::atan2(turn.y(), turn.x());
    const auto point = [&](const Vec2& p) -> Vec2 { return shift + turn.x() * p + turn.y() * Vec2(-p.y(), p.x()); };
    const auto circle = [&](const Circle& c) { return Circle{point(c.centre), scale * c.radius}; };
    const auto ellipse = [&](const Ellipse& e) {
        return Ellipse{point(e.centre), scale * e.major, scale * e.minor, e.rotation + angle};
    };
    return std::visit(Overloaded{[&](const Line& line) -> Curve {
                                     return Line{point(line.from), point(line.to)};
                                 },
                                 [&](const Circle& whole) -> Curve { return circle(whole); },
                                 [&](const Ellipse& whole) -> Curve { return ellipse(whole); },
                                 [&](const Arc& arc) -> Curve {
                                     return Arc{circle(arc.circle), arc.start + angle, arc.sweep};
                                 },
                                 [&](const EllipticalArc& arc) -> Curve {
                                     return EllipticalArc{ellipse(arc.ellipse), arc.start, arc.sweep};
                                 },
                                 [&](Spline spline) -> Curve {
                                     std::ranges::transform(spline.poles, spline.poles.begin(), point);
                                     return spline;
                                 }},
                      curve);
}

Curve with_ends(const Curve& curve, const Vec2& from, const Vec2& to) {
    const Vec2 start = point_at(curve, 0);
    const Vec2 chord = point_at(curve, 1) - start;
    if (std::holds_alternative<Line>(curve) || chord.isZero()) {
        return Line{from, to};
    }
    const Vec2 turn = Vec2(chord.dot(to - from), cross(chord, to - from)) / chord.squaredNorm();
    return transformed(transformed(curve, Vec2::UnitX(), -start), turn, from);
}

Bounds2 bounds_of(std::span<const Vec2> points) {
    Bounds2 bounds;
    for (const Vec2& point : points) {
        bounds.extend(point);
    }
    return bounds;
}

double signed_area(std::span<const Vec2> polygon) {
    double twice = 0;
    for (std::size_t i = 1; i + 1 < polygon.size(); ++i) {
        twice += cross(polygon[i] - polygon[0], polygon[i + 1] - polygon[0]);
    }
    return twice / 2;
}

bool encloses(std::span<const Vec2> polygon, const Vec2& point) {
    bool inside = false;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Vec2& a = polygon[i];
        const Vec2& b = polygon[(i + 1) % polygon.size()];
        if ((a.y() > point.y()) != (b.y() > point.y()) && (cross(b - a, point - a) > 0) == (b.y() > a.y())) {
            inside = !inside;
        }
    }
    return inside;
}

bool crosses_itself(std::span<const Vec2> polygon) {
    return polygons_cross(polygon, polygon);
}

bool polygons_cross(std::span<const Vec2> first, std::span<const Vec2> second) {
    for (std::size_t i = 0; i < first.size(); ++i) {
        for (std::size_t j = 0; j < second.size(); ++j) {
            if (segments_cross(first[i], first[(i + 1) % first.size()], second[j], second[(j + 1) % second.size()])) {
                return true;
            }
        }
    }
    return false;
}

} // namespace trihedra
