#include "editor/actions/direct_entry.hpp"

#include "geometry/polyline.hpp"

#include <Eigen/Cholesky>

namespace trihedra {
namespace {

using Numbers = std::vector<double>;

double number(const Arguments& arguments, std::string_view name) {
    return argument_or(arguments, name, 0.0);
}

Vec2 point2(const Arguments& arguments, std::string_view name) {
    return Vec2(argument_or<Numbers>(arguments, name, {0, 0}).data());
}

/// The spline that passes through each point at one of its knots.
Spline spline_through(const Numbers& coordinates, bool closed) {
    const auto count = static_cast<Eigen::Index>(coordinates.size() / 2);
    const Eigen::Index poles = closed ? std::max<Eigen::Index>(count, 4) : count + 2;
    Eigen::MatrixXd normal = Eigen::MatrixXd::Zero(poles, poles);
    Eigen::MatrixXd right = Eigen::MatrixXd::Zero(poles, 2);
    for (Eigen::Index i = 0; i < count; ++i) {
        const SplineBasis basis =
            spline_basis(poles, closed, static_cast<double>(i) / static_cast<double>(closed ? count : count - 1));
        for (std::size_t row = 0; row < 4; ++row) {
            right.row(basis.poles[row]) += basis.weights[row] * Vec2(&coordinates[2 * i]).transpose();
            for (std::size_t column = 0; column < 4; ++column) {
                normal(basis.poles[row], basis.poles[column]) += basis.weights[row] * basis.weights[column];
            }
        }
    }
    // There are more poles than points, and the faintest pull between neighbours settles the rest.
    constexpr double tension = 1e-9;
    for (Eigen::Index i = 1; i < poles; ++i) {
        normal.block<2, 2>(i - 1, i - 1) += tension * Eigen::Matrix2d{{1, -1}, {-1, 1}};
    }
    const Eigen::MatrixXd solution = normal.ldlt().solve(right);
    Spline spline{.closed = closed};
    for (Eigen::Index i = 0; i < poles; ++i) {
        spline.poles.emplace_back(solution.row(i));
    }
    return spline;
}

Result<Curve> curve_from(Action action, const Arguments& arguments) {
    const Circle circle{point2(arguments, "centre"), number(arguments, "radius")};
    const Ellipse ellipse{circle.centre, number(arguments, "major"), number(arguments, "minor"),
                          radians(number(arguments, "rotation"))};
    const double start = radians(number(arguments, "start"));
    const double sweep = radians(number(arguments, "sweep"));
    if (ellipse.minor > ellipse.major) {
        return fail("", R"(an ellipse's "minor" radius cannot be greater than its "major")");
    }
    switch (action) {
    case Action::line:
        return Line{point2(arguments, "from"), point2(arguments, "to")};
    case Action::circle:
        return circle;
    case Action::arc:
        return Arc{circle, start, sweep};
    case Action::ellipse:
        return ellipse;
    case Action::elliptical_arc:
        return EllipticalArc{ellipse, start, sweep};
    default:
        return spline_through(argument_or<Numbers>(arguments, "points", {}), argument_or(arguments, "closed", false));
    }
}

} // namespace

Result<Frame> frame_along(const Vec3& origin, const Vec3& direction, std::string_view name) {
    if (direction.isZero()) {
        return fail("", '"' + std::string(name) + "\" has no direction");
    }
    const Vec3 z = direction.normalized();
    const Vec3 level = Vec3::UnitZ().cross(z);
    const Vec3 x = level.isZero() ? Vec3::UnitX() : level.normalized();
    Frame frame{origin};
    frame.axes << x, z.cross(x), z;
    return frame;
}

Vec3 point_or(const Arguments& arguments, std::string_view name, const Vec3& fallback) {
    return Vec3(argument_or(arguments, name, Numbers(fallback.begin(), fallback.end())).data());
}

Result<Ink> entered_curve(Action action, const Arguments& arguments, const Viewpoint& viewpoint) {
    return curve_from(action, arguments).and_then([&](const Curve& curve) -> Result<Ink> {
        const std::vector<Vec2> points = flatten(curve);
        if (length_along<Vec2>(points) < 1e-3) {
            return fail("", "the " + std::string(kind_name(curve)) + " has no length");
        }
        Stroke stroke{Medium::pen, viewpoint};
        for (const Vec2& point : points) {
            stroke.samples.push_back({viewpoint.projection().on_plane(point)});
        }
        return stated_ink(0, std::move(stroke), curve);
    });
}

Result<Feature> entered_solid(Action action, const Arguments& arguments) {
    const double length = number(arguments, "length");
    const double diameter = number(arguments, "diameter");
    Feature feature{.shape = Cylinder{diameter, length},
                    .operation = *find_operation(argument_or<std::string>(arguments, "operation", "add"))};
    if (action == Action::box) {
        feature.shape = Box{length, number(arguments, "width"), number(arguments, "height")};
    } else if (action == Action::cone) {
        feature.shape = Cone{diameter, number(arguments, "top_diameter"), length};
    }
    return frame_along(point_or(arguments, "at", Vec3::Zero()), point_or(arguments, "axis", Vec3::UnitZ()), "axis")
        .map([&](const Frame& frame) {
            feature.frame = frame;
            return feature;
        });
}

Result<std::optional<Frame>> entered_datum(const Arguments& arguments) {
    if (!arguments.contains("normal")) {
        if (arguments.contains("origin")) {
            return fail("", R"(a datum plane needs a "normal" as well as an "origin")");
        }
        return std::nullopt;
    }
    return frame_along(point_or(arguments, "origin", Vec3::Zero()), point_or(arguments, "normal", Vec3::Zero()),
                       "normal")
        .map([](const Frame& frame) { return std::optional(frame); });
}

} // namespace trihedra
