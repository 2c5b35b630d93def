#include "part/kinds/dimension_list.hpp"
#include "part/kinds/faceter.hpp"
#include "part/kinds/fields.hpp"

namespace trihedra {

void Sweep::store(Fields& fields) {
    fields.profile("profile", profile);
    fields.path("path", path);
    fields.number("heading", heading);
}

void Sweep::list(DimensionList& dimensions) {
    std::vector<Path*> holes;
    std::ranges::transform(profile.holes, std::back_inserter(holes), [](Path& hole) { return &hole; });
    dimensions.add_profile({&profile.outer}, holes, Gauge::Level::throughout, true);
    const double length = length_along<Vec2>(flatten(path));
    const auto set_length = [this, length](double to) {
        for (Curve& curve : path) {
            curve = transformed(curve, {to / length, 0}, Vec2::Zero());
        }
    };
    dimensions.add("length", "Length", length, set_length, {});
}

void Sweep::facet(Faceter& faceter) const {
    const std::vector<Vec2> points = flatten(path);
    std::vector<Frame> stations{Frame{}};
    for (std::size_t i = 1; i < points.size(); ++i) {
        const Vec2 ahead = points[std::min(i + 1, points.size() - 1)] - points[i];
        const Vec2 tangent = (points[i] - points[i - 1]).normalized() + ahead.normalized();
        const Vec3 bend_axis = Vec3::UnitZ().cross(path_point(Vec2::UnitX()));
        stations.push_back({path_point(points[i]),
                            Eigen::AngleAxisd(std::atan2(tangent.x(), tangent.y()), bend_axis).toRotationMatrix()});
    }
    faceter.carry(profile, stations);
}

Bounds Sweep::bounds() const {
    Bounds extent = between(exact_bounds(profile.outer), 0, 0);
    for (const Vec2& point : flatten(path)) {
        extent.extend(path_point(point));
    }
    return extent;
}

std::vector<CrossSection> Sweep::sections() const {
    return {{.regions = {profile}, .grows_from_middle = true}};
}

Reshaped Sweep::with_section(std::size_t /*index*/, const Regions& solved) const {
    // The path goes where the profile goes.
    const Vec2 shift = exact_bounds(solved.front().outer).center() - exact_bounds(profile.outer).center();
    return {Sweep{moved(solved.front(), -shift), path, heading}, {{shift.x(), shift.y(), 0}}};
}

Vec3 Sweep::path_point(const Vec2& point) const {
    return {point.x() * std::cos(heading), point.x() * std::sin(heading), point.y()};
}

} // namespace trihedra
