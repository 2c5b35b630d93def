#include "recognition/snapping.hpp"

#include "part/dimensions.hpp"
#include "part/facets.hpp"
#include "recognition/snap_targets.hpp"

#include <map>
#include <ranges>

namespace trihedra {
namespace {

/// Holes within this share of each other's diameter are meant to be alike.
constexpr double same_diameter = 0.12;
/// A corner within a profile moves to a level or a round value by at most this share of the way to its neighbours.
constexpr double most_corner_shift = 0.15;
/// However neat the hand, such a corner may move by this share of the profile to become round.
constexpr double least_corner_rounding = 0.004;

/// The path with its corners, or its centre, moved by `move`.
template <typename Move>
Path with_corners(const Path& path, Move move) {
    Path result;
    for (const Curve& curve : path) {
        if (is_closed(curve)) {
            const Vec2 centre = exact_bounds(curve).center();
            result.push_back(transformed(curve, Vec2::UnitX(), move(centre) - centre));
        } else {
            result.push_back(with_ends(curve, move(point_at(curve, 0)), move(point_at(curve, 1))));
        }
    }
    return result;
}

bool is_sound(const Profile& region) {
    std::vector<std::vector<Vec2>> loops{flatten(region.outer)};
    for (const Path& hole : region.holes) {
        const std::vector<Vec2> loop = flatten(hole);
        const auto crosses = [&](const std::vector<Vec2>& other) {
            return bounds_of(other).intersects(bounds_of(loop)) && polygons_cross(other, loop);
        };
        if (std::ranges::any_of(loops, crosses) || !encloses(loops.front(), loop.front())) {
            return false;
        }
        loops.push_back(loop);
    }
    return std::ranges::none_of(loops, [](const std::vector<Vec2>& loop) { return crosses_itself(loop); });
}

bool is_polygon(const Path& path) {
    return std::ranges::all_of(path, [](const Curve& curve) { return std::holds_alternative<Line>(curve); });
}

/// Where the values along one axis go: those that are listed, and the others in proportion between them.
class AxisMap {
public:
    void add(double from, double to) { moves_.emplace(from, to); }

    double operator()(double value) const {
        // Curves end a rounding error off their corners, and neighbours must agree.
        constexpr double rounding = 1e-7;
        const auto above = moves_.lower_bound(value - rounding);
        if (above == moves_.end() || above == moves_.begin() || above->first < value + rounding) {
            const auto& [from, to] = above == moves_.end() ? *moves_.rbegin() : *above;
            return std::abs(value - from) < rounding ? to : value + to - from;
        }
        const auto below = std::prev(above);
        return std::lerp(below->second, above->second, (value - below->first) / (above->first - below->first));
    }

private:
    std::map<double, double> moves_;
};

/// Works along the feature's axes from the model's origin, so that round there is round in the model too.
class Snapper {
public:
    Snapper(const Placement& placement, const Drawing& drawing, const Context& context, double wobble,
            std::vector<std::string>& reasons)
        : placement_(placement), context_(context), targets_(placement, drawing, context, reasons),
          origin_(placement.feature.frame.axes.transpose() * placement.feature.frame.origin), wobble_(wobble) {}

    Feature snap() {
        Feature feature = placement_.feature;
        if (double* length = extruded_length(feature.shape)) {
            snap_length(*length);
            snap_section(feature, 0);
        } else {
            round_dimensions(feature);
        }
        feature.frame.origin = feature.frame.axes * origin_;
        const BuiltPart& part = context_.part;
        if (placement_.standing_free && !placement_.has_given_length &&
            std::abs(facet_bounds(placement_.feature, part).min().z()) < targets_.reach()) {
            feature.frame.origin.z() -= facet_bounds(feature, part).min().z(); // it stays on the ground
        }
        return feature;
    }

private:
    void snap_length(double& length) {
        if (placement_.has_given_length) {
            return;
        }
        if (placement_.standing_free) {
            targets_.snap_stretch(2, origin_.z(), length);
        } else if (!placement_.feature.through) {
            length = targets_.snapped_depth(origin_.z(), length);
        }
    }

    void round_dimensions(Feature& feature) {
        const std::vector<CrossSection> sections = sections_of(feature.shape);
        for (std::size_t index = 1; index < sections.size(); ++index) {
            if (std::abs(sections[index].plane.axes(2, 2)) < 0.5) {
                round_meridian(feature, index);
            }
        }
        for (const Dimension& dimension : dimensions_of(feature.shape)) {
            double value = targets_.size(dimension.value);
            if (dimension.gauge.is_depth() && !placement_.standing_free) {
                value = targets_.snapped_depth(origin_.z(), dimension.value);
            }
            // Stretching a profile to round its extent would spoil its curves.
            if (dimension.gauge.form != Gauge::Form::span || dimension.gauge.is_depth()) {
                feature = with_dimension(feature, dimension.id, value).value_or(feature);
            }
        }
        if (!sections.empty() && std::holds_alternative<Circle>(sections.front().regions.front().outer.front())) {
            snap_section(feature, 0);
        }
    }

    /// The section that is turned about Z gets round diameters and heights.
    void round_meridian(Feature& feature, std::size_t index) const {
        const Path drawn = sections_of(feature.shape)[index].regions.front().outer;
        std::array<AxisMap, 2> maps;
        for (int axis = 0; axis < 2; ++axis) {
            const double factor = axis == 0 ? 2 : 1;
            const std::vector<double> values = corner_values(drawn, axis);
            for (const double value : values) {
                const double room = factor * most_corner_shift * room_around(values, value);
                maps[axis].add(value, targets_.size(factor * value, room) / factor);
            }
        }
        const Profile rounded{with_corners(drawn, [&](const Vec2& p) { return Vec2(maps[0](p.x()), maps[1](p.y())); })};
        if (is_sound(rounded) && exact_bounds(rounded.outer).min().x() > -1e-9) {
            feature.shape = with_section(feature.shape, index, {rounded}).shape;
        }
    }

    void snap_section(Feature& feature, std::size_t index) {
        Regions regions = sections_of(feature.shape)[index].regions;
        const Vec2 origin = origin_.head<2>();
        if (regions.size() > 1) {
            targets_.keep_places_within(wobble_ / 2);
        }
        for (Profile& region : regions) {
            const Profile drawn = moved(region, origin);
            Profile snapped = drawn;
            if (std::holds_alternative<Circle>(drawn.outer.front())) {
                snap_round(snapped);
            } else if (!targets_.on_curved_face() || (drawn.holes.empty() && is_polygon(drawn.outer))) {
                snap_outline(snapped);
            }
            if (Profile with_round_holes = round_holes(snapped); is_sound(with_round_holes)) {
                region = moved(std::move(with_round_holes), -origin);
            } else if (is_sound(snapped)) {
                region = moved(std::move(snapped), -origin);
            }
        }
        const Reshaped reshaped = with_section(feature.shape, index, regions);
        feature.shape = reshaped.shape;
        origin_ += reshaped.frame.origin;
    }

    Profile round_holes(Profile region) const {
        for (Path& hole : region.holes) {
            if (auto* circle = std::get_if<Circle>(&hole.front())) {
                circle->radius = targets_.size(2 * circle->radius) / 2;
            }
        }
        return region;
    }

    std::optional<double> last_hole_diameter() const {
        for (const Feature& feature : context_.features | std::views::reverse) {
            const auto extrusion = feature.operation == Operation::cut ? as_extrusion(feature.shape) : std::nullopt;
            if (const auto* circle =
                    extrusion ? std::get_if<Circle>(&extrusion->regions.back().outer.front()) : nullptr) {
                return 2 * circle->radius;
            }
        }
        return std::nullopt;
    }

    void snap_round(Profile& region) {
        Circle circle = std::get<Circle>(region.outer.front());
        const Vec2 drawn_centre = circle.centre;
        const bool is_hole = placement_.feature.operation == Operation::cut && as_extrusion(placement_.feature.shape);
        const auto is_alike = [&](double diameter) {
            return std::abs(diameter / (2 * circle.radius) - 1) < same_diameter;
        };
        if (const auto last = is_hole ? last_hole_diameter() : std::nullopt; last && is_alike(*last)) {
            circle.radius = *last / 2;
            targets_.note("the diameter of the last hole");
        } else if (const auto twin = std::ranges::find_if(diameters_, is_alike); twin != diameters_.end()) {
            circle.radius = *twin / 2;
        } else {
            circle.radius = diameters_.emplace_back(targets_.size(2 * circle.radius)) / 2;
        }
        targets_.place_circle(circle, is_hole);
        region = moved(region, circle.centre - drawn_centre);
        region.outer = {circle};
    }

    /// Rising, and each once.
    static std::vector<double> corner_values(const Path& path, int axis) {
        std::vector<double> values;
        std::ranges::transform(path, std::back_inserter(values),
                               [&](const Curve& curve) { return point_at(curve, 0)[axis]; });
        std::ranges::sort(values);
        values.erase(std::unique(values.begin(), values.end(), [](double a, double b) { return b - a < 1e-7; }),
                     values.end());
        return values;
    }

    static double room_around(std::span<const double> values, double value) {
        double room = std::numeric_limits<double>::infinity();
        for (const double other : values) {
            room = other == value ? room : std::min(room, std::abs(other - value));
        }
        return room;
    }

    /// A polygon is stretched to its snapped extent, and each corner within it goes to a level or a round distance.
    AxisMap polygon_map(const Path& path, int axis, double drawn_low, double drawn_length) {
        double low = drawn_low;
        double length = drawn_length;
        targets_.snap_stretch(axis, low, length);
        AxisMap map;
        const std::vector<double> values = corner_values(path, axis);
        for (const double value : values) {
            const double offset = (value - drawn_low) * length / drawn_length;
            const double room = most_corner_shift * room_around(values, value);
            const double rounding = std::min(room, std::max(wobble_ / 2, least_corner_rounding * length));
            const bool is_within = value != values.front() && value != values.back();
            map.add(value, is_within ? targets_.level_near(axis, low + offset, std::min(2 * room, targets_.reach()))
                                           .value_or(low + targets_.size(offset, rounding))
                                     : low + offset);
        }
        return map;
    }

    /// Stretching would spoil a curve's tangents. So the two halves of a profile move apart if only lines join them,
    /// and otherwise it moves as a whole.
    AxisMap curved_map(const Path& path, int axis, double drawn_low, double drawn_length) {
        const double middle = drawn_low + drawn_length / 2;
        std::array between{drawn_low, drawn_low + drawn_length}; // the straight stretch round the middle
        for (const Curve& curve : path) {
            const Bounds2 bounds = exact_bounds(curve);
            const double from = bounds.min()[axis];
            const double to = bounds.max()[axis];
            const bool is_line = std::holds_alternative<Line>(curve);
            if (from < middle) {
                between[0] = std::max(between[0], is_line && to > middle ? from : to);
            }
            if (to >= middle) {
                between[1] = std::min(between[1], is_line && from < middle ? to : from);
            }
        }
        double low = drawn_low;
        double length = drawn_length;
        AxisMap map;
        if (between[1] - between[0] > drawn_length / 4) {
            targets_.snap_stretch(axis, low, length);
            map.add(between[1], between[1] + low + length - drawn_low - drawn_length);
        } else {
            low = targets_.placed(axis, low, length);
        }
        map.add(between[0], between[0] + low - drawn_low);
        return map;
    }

    void snap_outline(Profile& region) {
        const Bounds2 bounds = exact_bounds(region.outer);
        std::array<AxisMap, 2> maps;
        for (int axis = 0; axis < 2; ++axis) {
            maps[axis] = is_polygon(region.outer)
                             ? polygon_map(region.outer, axis, bounds.min()[axis], bounds.sizes()[axis])
                             : curved_map(region.outer, axis, bounds.min()[axis], bounds.sizes()[axis]);
        }
        const auto move = [&](const Vec2& point) { return Vec2(maps[0](point.x()), maps[1](point.y())); };
        region.outer = with_corners(region.outer, move);
        for (Path& hole : region.holes) {
            const Vec2 centre = exact_bounds(hole).center();
            hole = is_polygon(hole) ? with_corners(hole, move) : moved(hole, move(centre) - centre);
        }
    }

    const Placement& placement_;
    const Context& context_;
    SnapTargets targets_;
    Vec3 origin_;
    double wobble_;
    std::vector<double> diameters_; ///< of the round regions so far
};

} // namespace

Feature snapped(const Placement& placement, const Drawing& drawing, const Context& context, double wobble,
                std::vector<std::string>& reasons) {
    return Snapper(placement, drawing, context, wobble, reasons).snap();
}

} // namespace trihedra
