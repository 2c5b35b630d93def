#include "geometry/profile.hpp"

#include "base/overloaded.hpp"

namespace trihedra {
namespace {

/// Segments nearer than this share of their length touch, and the kernel would take them to.
constexpr double touching = 1e-6;

bool lies_on(const Vec2& point, const Vec2& a, const Vec2& b) {
    return (nearest_on_segment(point, a, b) - point).squaredNorm() <= square(touching) * (b - a).squaredNorm();
}

bool near_segments_meet(const Vec2& a, const Vec2& b, const Vec2& c, const Vec2& d) {
    // Apart from touching, only a crossing well beyond rounding counts, or pieces of one straight side would.
    const double rounding = 1e-18 * (b - a).squaredNorm() * (d - c).squaredNorm();
    const double sides_of_first = cross(b - a, c - a) * cross(b - a, d - a);
    const double sides_of_second = cross(d - c, a - c) * cross(d - c, b - c);
    return (sides_of_first < -rounding && sides_of_second < -rounding) || lies_on(a, c, d) || lies_on(b, c, d) ||
           lies_on(c, a, b) || lies_on(d, a, b);
}

inline bool segments_meet(const Vec2& a, const Vec2& b, const Vec2& c, const Vec2& d) {
    // Twice the distance between their middles, and what their lengths can bridge of it.
    const Eigen::Array2d reach = (b - a).array().abs() + (d - c).array().abs();
    return ((a + b - c - d).array().abs() <= reach + 4 * touching * reach.sum()).all() &&
           near_segments_meet(a, b, c, d);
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

Path moved(Path path, const Vec2& by) {
    for (Curve& curve : path) {
        curve = transformed(curve, Vec2::UnitX(), by);
    }
    return path;
}

Profile moved(Profile profile, const Vec2& by) {
    profile.outer = moved(std::move(profile.outer), by);
    for (Path& hole : profile.holes) {
        hole = moved(std::move(hole), by);
    }
    return profile;
}

bool passes(const Arc& arc, double angle) {
    const double turned = arc.sweep < 0 ? arc.start - angle : angle - arc.start;
    return turned - 2 * pi * std::floor(turned / (2 * pi)) <= std::abs(arc.sweep);
}

Bounds2 exact_bounds(const Curve& curve) {
    if (const auto* circle = std::get_if<Circle>(&curve)) {
        return {Vec2(circle->centre.array() - circle->radius), Vec2(circle->centre.array() + circle->radius)};
    }
    const auto* arc = std::get_if<Arc>(&curve);
    if (!arc) {
        return bounds_of(flatten(curve));
    }
    Bounds2 bounds(point_at(curve, 0));
    bounds.extend(point_at(curve, 1));
    for (const Vec2& way : {Vec2(1, 0), Vec2(0, 1), Vec2(-1, 0), Vec2(0, -1)}) {
        if (passes(*arc, std::atan2(way.y(), way.x()))) {
            bounds.extend(arc->circle.centre + arc->circle.radius * way);
        }
    }
    return bounds;
}

Bounds2 exact_bounds(const Path& path) {
    Bounds2 bounds;
    for (const Curve& curve : path) {
        bounds.extend(exact_bounds(curve));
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
    if (polygon.size() > 1 && lies_on(polygon.back(), polygon[0], polygon[1]) &&
        lies_on(polygon[0], polygon[polygon.size() - 2], polygon.back())) {
        polygon = polygon.first(polygon.size() - 1); // it repeats its start
    }
    const auto corner = [&](std::size_t i) { return polygon[i % polygon.size()]; };
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        if (lies_on(corner(i + 2), corner(i), corner(i + 1)) || lies_on(corner(i), corner(i + 1), corner(i + 2))) {
            return true; // it folds back
        }
        for (std::size_t j = i + 2; j < polygon.size() - (i == 0 ? 1 : 0); ++j) {
            if (segments_meet(corner(i), corner(i + 1), corner(j), corner(j + 1))) {
                return true;
            }
        }
    }
    return false;
}

bool polygons_cross(std::span<const Vec2> first, std::span<const Vec2> second) {
    for (std::size_t i = 0; i < first.size(); ++i) {
        for (std::size_t j = 0; j < second.size(); ++j) {
            if (segments_meet(first[i], first[(i + 1) % first.size()], second[j], second[(j + 1) % second.size()])) {
                return true;
            }
        }
    }
    return false;
}

} // namespace trihedra
