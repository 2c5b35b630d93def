#include "editor/actions/direct_entry.hpp"
#include "editor/actions/feature_change.hpp"
#include "editor/operations/operations.hpp"
#include "editor/operations/picks.hpp"
#include "part/intent.hpp"
#include "recognition/footprint.hpp"

namespace trihedra {
namespace {

/// A corner within so many times the hand's wobble of the axis was meant to be on it.
constexpr double on_axis_wobbles = 4;
/// The sine by which an axis may leave the profile's plane.
constexpr double axis_slack = 1e-3;

struct Axis {
    Vec3 origin, direction;
};

/// The straight side that is nearest to a point, or with none the longest; with how far that is.
std::optional<std::pair<Axis, double>> side_of(const Regions& regions, const Frame& plane,
                                               const std::optional<Vec3>& near) {
    std::optional<std::pair<Axis, double>> best;
    for (const Profile& region : regions) {
        for (const Curve& curve : region.outer) {
            const Vec3 from = on_plane(plane, point_at(curve, 0));
            const Vec3 to = on_plane(plane, point_at(curve, 1));
            const double rank = near ? (nearest_on_segment(*near, from, to) - *near).norm() : -(to - from).norm();
            if (std::holds_alternative<Line>(curve) && (!best || rank < best->second)) {
                best = {{from, to - from}, rank};
            }
        }
    }
    return best;
}

Result<Axis> axis_of(const Regions& regions, const Frame& plane, const BuiltPart& part, const Arguments& arguments) {
    if (arguments.contains("from") || arguments.contains("to")) {
        const Vec3 from = point_or(arguments, "from", Vec3::Zero());
        const Vec3 way = point_or(arguments, "to", from) - from;
        return arguments.contains("from") && !way.isZero()
                   ? Result<Axis>({from, way})
                   : fail("", R"(its axis needs "from" and "to", two different points)");
    }
    const auto about =
        arguments.contains("about") ? std::optional(point_or(arguments, "about", Vec3::Zero())) : std::nullopt;
    const auto side = side_of(regions, plane, about);
    const Result<Hit> hit = about ? face_at(part, *about) : fail("", "");
    if (hit && part.faces[hit->face].surface == Surface::cylinder && (!side || hit->distance < side->second)) {
        return Axis{part.faces[hit->face].origin, part.faces[hit->face].direction};
    }
    return side ? Result<Axis>(side->first)
                : fail("", "the profile has no straight side to turn about",
                       R"(give "from" and "to", or pick a round face)");
}

/// Into the coordinates of a turned section, with the corners that are nearly on the axis put on it.
void lay_on_axis(Path& path, const Vec2& turn, const Vec2& shift, double reach) {
    const auto snapped = [&](Vec2 point) {
        point.x() = std::abs(point.x()) < reach ? 0 : point.x();
        return point;
    };
    for (Curve& curve : path) {
        curve = transformed(curve, turn, shift);
        curve = is_closed(curve) ? curve : with_ends(curve, snapped(point_at(curve, 0)), snapped(point_at(curve, 1)));
    }
}

} // namespace

Result<Feature> revolved(const Feature& extruded, double wobble, const Design& design, const BuiltPart& part,
                         const Arguments& arguments) {
    const CrossSection section = sections_of(extruded.shape).front();
    const Frame plane = within(extruded.frame, section.plane);
    const Result<Axis> axis = axis_of(section.regions, plane, part, arguments);
    const Result<double> angle = arguments.contains("angle")
                                     ? typed_value(design, expression_of(arguments.at("angle")), Quantity::angle, "")
                                     : 360;
    if (!axis || !angle) {
        return fail(axis ? angle.error() : axis.error());
    }
    const Vec3 way = plane.axes.transpose() * axis->direction.normalized();
    if (std::abs(way.z()) > axis_slack) {
        return fail("", "the axis does not run in the plane of the profile",
                    "draw the profile on a plane through the axis");
    }
    if (std::abs(*angle) < smallest_size || std::abs(*angle) > 360) {
        return fail("", R"("angle" must be from 0.001 to 360 degrees, either way)");
    }
    // The section's x points to the profile, and its y is a quarter turn on, whichever way the axis was given.
    const Vec2 foot = plane.to_local(axis->origin).head<2>();
    const Vec2 middle = exact_bounds(section.regions.front().outer).center();
    const double sense = cross(way.head<2>(), middle - foot) < 0 ? 1 : -1;
    const Vec2 radial = sense * Vec2(way.y(), -way.x()).normalized();
    const Vec2 axial(-radial.y(), radial.x());
    Regions regions = section.regions;
    double lowest = std::numeric_limits<double>::infinity();
    for (const Profile& region : regions) {
        Path laid = region.outer;
        lay_on_axis(laid, {radial.x(), -radial.y()}, {0, -foot.dot(axial)}, 0);
        lowest = std::min(lowest, exact_bounds(laid).min().y());
    }
    const Vec2 shift(-foot.dot(radial), -foot.dot(axial) - lowest);
    const double reach = std::max(on_axis_wobbles * wobble, 1e-6);
    for (Profile& region : regions) {
        lay_on_axis(region.outer, {radial.x(), -radial.y()}, shift, reach);
        for (Path& hole : region.holes) {
            lay_on_axis(hole, {radial.x(), -radial.y()}, shift, 0);
        }
        if (exact_bounds(region.outer).min().x() < -1e-6) {
            return fail("", "the profile crosses the axis", "draw it on one side only");
        }
    }
    Frame frame;
    frame.axes.col(0) = plane.axes.leftCols<2>() * radial;
    frame.axes.col(2) = plane.axes.leftCols<2>() * axial;
    frame.axes.col(1) = frame.axes.col(2).cross(frame.axes.col(0));
    frame.origin = axis->origin + lowest * frame.axes.col(2);
    const Vec2 inside = exact_bounds(regions.front().outer).center();
    const bool is_buried = !part.faces.empty() && in_material(part, frame.to_model({inside.x(), 0, inside.y()}));
    if (sense * *angle < 0 && std::abs(*angle) < 360) {
        frame.axes = frame.axes * Eigen::AngleAxisd(-radians(std::abs(*angle)), Vec3::UnitZ());
    }
    const std::optional<Operation> asked = find_operation(argument_or<std::string>(arguments, "operation", ""));
    const Operation operation = asked.value_or(is_buried ? Operation::cut : Operation::add);
    return Feature{.name = operation == Operation::cut ? "groove" : "revolution",
                   .shape = Revolution{regions.front().outer,
                                       std::abs(*angle),
                                       regions.front().holes,
                                       {regions.begin() + 1, regions.end()}},
                   .operation = operation,
                   .frame = frame};
}

} // namespace trihedra
