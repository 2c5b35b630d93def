#include "recognition/sketch_plane.hpp"

#include "base/overloaded.hpp"

namespace trihedra {
namespace {

/// The sine of the least angle at which flat ink still shows a plane, or the direction of its normal.
constexpr double least_foreshortening = 0.2;

} // namespace

std::optional<SketchPlane> SketchPlane::across(const Drawing& drawing, const Mat3& axes, int normal,
                                               const Vec3& origin) {
    const Vec3 direction = axes.col(normal);
    if (!drawing.has_depth && !drawing.square_on &&
        std::min(std::abs(direction.dot(drawing.eye)), drawing.seen(direction).norm()) < least_foreshortening) {
        return std::nullopt;
    }
    return SketchPlane(drawing, {origin, axes_along(axes, normal, true)});
}

Vec2 SketchPlane::flat(const Vec3& seen) const {
    const Vec3 local = frame_.to_local(seen);
    if (drawing_->has_depth) {
        return local.head<2>();
    }
    const Vec3 sight = frame_.axes.transpose() * drawing_->eye;
    return (local - sight * local.z() / sight.z()).head<2>();
}

std::vector<Vec2> SketchPlane::flat(const Polyline3& seen) const {
    std::vector<Vec2> points;
    points.reserve(seen.size());
    for (const Vec3& point : seen) {
        points.push_back(flat(point));
    }
    return points;
}

Vec3 SketchPlane::seen(const Vec2& point, double height) const {
    return drawing_->seen(frame_.to_model({point.x(), point.y(), height}));
}

Polyline3 SketchPlane::seen(const std::vector<Vec2>& points, double height) const {
    Polyline3 result;
    result.reserve(points.size());
    for (const Vec2& point : points) {
        result.push_back(seen(point, height));
    }
    return result;
}

Vec2 SketchPlane::sideways() const {
    const Vec2 sight = (frame_.axes.transpose() * drawing_->eye).head<2>();
    return sight.isZero() ? Vec2::UnitX() : Vec2(Vec2(-sight.y(), sight.x()).normalized());
}

Frame SketchPlane::standing(const Vec2& point, double height, bool upwards) const {
    return {frame_.to_model({point.x(), point.y(), height}), axes_along(frame_.axes, 2, upwards)};
}

void SketchPlane::draw(Wireframe& wireframe, const Path& path, double height) const {
    constexpr std::size_t curve_points = 25;
    for (const Curve& curve : path) {
        if (const auto* line = std::get_if<Line>(&curve)) {
            wireframe.edges.push_back({seen(line->from, height), seen(line->to, height)});
        } else {
            wireframe.curves.push_back(seen(resample<Vec2>(flatten(curve), curve_points), height));
        }
    }
}

Mat3 axes_along(const Mat3& axes, int z, bool upwards) {
    const double sign = upwards ? 1 : -1;
    Mat3 result;
    result << axes.col((z + 1) % 3), sign * axes.col((z + 2) % 3), sign * axes.col(z);
    return result;
}

Path turned_over(const Path& path) {
    const auto point = [](const Vec2& p) { return Vec2(p.x(), -p.y()); };
    const auto circle = [&](const Circle& c) { return Circle{point(c.centre), c.radius}; };
    const auto ellipse = [&](const Ellipse& e) { return Ellipse{point(e.centre), e.major, e.minor, -e.rotation}; };
    const Overloaded turn{[&](const Line& line) -> Curve {
                              return Line{point(line.from), point(line.to)};
                          },
                          [&](const Circle& whole) -> Curve { return circle(whole); },
                          [&](const Ellipse& whole) -> Curve { return ellipse(whole); },
                          [&](const Arc& arc) -> Curve {
                              return Arc{circle(arc.circle), -arc.start, -arc.sweep};
                          },
                          [&](const EllipticalArc& arc) -> Curve {
                              return EllipticalArc{ellipse(arc.ellipse), -arc.start, -arc.sweep};
                          },
                          [&](Spline spline) -> Curve {
                              std::ranges::transform(spline.poles, spline.poles.begin(), point);
                              return spline;
                          }};
    Path result;
    for (const Curve& curve : path) {
        result.push_back(std::visit(turn, curve));
    }
    return result;
}

} // namespace trihedra
