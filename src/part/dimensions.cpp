#include "part/dimensions.hpp"

#include "part/overloaded.hpp"
#include "part/polyline.hpp"

#include <fmt/format.h>

namespace trihedra {
namespace {

/// A parameter with the way to change it.
struct Dimension {
    std::string_view name;
    double value = 0;
    std::function<void(double)> set;
};

using Dimensions = std::vector<Dimension>;

Dimension plain(std::string_view name, double& value) {
    return {name, value, [&value](double to) { value = to; }};
}

/// Stretches along one axis about `fixed`. Circles and arcs stay round, so only their centres and ends follow.
void stretch(Path& path, int axis, double factor, double fixed) {
    const auto moved = [&](Vec2 point) {
        point[axis] = fixed + (point[axis] - fixed) * factor;
        return point;
    };
    for (Curve& curve : path) {
        if (auto* spline = std::get_if<Spline>(&curve)) {
            std::ranges::transform(spline->poles, spline->poles.begin(), moved);
        } else if (auto* circle = std::get_if<Circle>(&curve)) {
            circle->centre = moved(circle->centre);
        } else if (auto* ellipse = std::get_if<Ellipse>(&curve)) {
            const bool along_major = (std::abs(std::cos(ellipse->rotation)) > 0.7) == (axis == 0);
            (along_major ? ellipse->major : ellipse->minor) *= factor;
            ellipse->centre = moved(ellipse->centre);
            if (ellipse->minor > ellipse->major) {
                *ellipse = {ellipse->centre, ellipse->minor, ellipse->major, ellipse->rotation + pi / 2};
            }
        } else {
            curve = with_ends(curve, moved(point_at(curve, 0)), moved(point_at(curve, 1)));
        }
    }
}

/// Stretches until `measure` of the outer path's bounds is `wanted`. Arcs make that take a few rounds.
template <typename Measure>
void stretch_to(Path& outer, std::span<Path> holes, int axis, double fixed, double wanted, Measure measure) {
    for (int round = 0; round < 500; ++round) {
        const double factor = wanted / measure(bounds_of(flatten(outer)));
        if (std::abs(factor - 1) < 1e-12) {
            return;
        }
        stretch(outer, axis, factor, fixed);
        for (Path& hole : holes) {
            stretch(hole, axis, factor, fixed);
        }
    }
}

/// `names` are for a circle's diameter, and for any other path's sizes along x and y.
void add_profile(Dimensions& dimensions, Path& outer, std::span<Path> holes, bool centred,
                 std::array<std::string_view, 3> names) {
    if (auto* circle = std::get_if<Circle>(&outer.front())) {
        dimensions.push_back({names[0], 2 * circle->radius, [circle](double to) { circle->radius = to / 2; }});
        return;
    }
    const Bounds2 bounds = bounds_of(flatten(outer));
    for (int axis = 0; axis < 2; ++axis) {
        const double fixed = centred ? bounds.center()[axis] : bounds.min()[axis];
        dimensions.push_back({names[1 + axis], bounds.sizes()[axis], [=, &outer](double to) {
                                  stretch_to(outer, holes, axis, fixed, to,
                                             [axis](const Bounds2& now) { return now.sizes()[axis]; });
                              }});
    }
}

/// Moves the corners that lie on a straight bore, and leaves the outside alone.
void move_bore(Path& section, double from, double to) {
    const auto moved = [=](const Vec2& point) {
        return std::abs(point.x() - from) < 1e-9 ? Vec2(to, point.y()) : point;
    };
    for (Curve& curve : section) {
        curve = is_closed(curve) ? curve : with_ends(curve, moved(point_at(curve, 0)), moved(point_at(curve, 1)));
    }
}

Dimensions revolution_dimensions(Path& section) {
    const Bounds2 bounds = bounds_of(flatten(section));
    const double inner = bounds.min().x() < 1e-9 ? 0 : bounds.min().x();
    const double outer = bounds.max().x();
    const auto width = [](const Bounds2& now) { return now.sizes().x(); };
    Dimensions dimensions{
        {"diameter", 2 * outer, [=, &section](double to) { stretch_to(section, {}, 0, inner, to / 2 - inner, width); }},
        {"length", bounds.sizes().y(), [&section](double to) {
             stretch_to(section, {}, 1, 0, to, [](const Bounds2& now) { return now.sizes().y(); });
         }}};
    if (inner > 0) {
        dimensions.push_back({"bore", 2 * inner, [=, &section](double to) {
                                  move_bore(section, inner, to / 2);
                                  stretch_to(section, {}, 0, outer, outer - to / 2, width);
                              }});
    }
    return dimensions;
}

Dimensions dimensions_of(Shape& shape) {
    constexpr std::array<std::string_view, 3> profile_names{"diameter", "profile_length", "profile_width"};
    Dimensions all;
    std::visit(
        Overloaded{[&](Box& box) {
                       all = {plain("length", box.length), plain("width", box.width), plain("height", box.height)};
                   },
                   [&](Cylinder& cylinder) {
                       all = {plain("diameter", cylinder.diameter), plain("length", cylinder.length),
                              plain("bore", cylinder.bore)};
                   },
                   [&](Sphere& sphere) { all = {plain("diameter", sphere.diameter)}; },
                   [&](Cone& cone) {
                       all = {plain("diameter", cone.diameter), plain("top_diameter", cone.top_diameter),
                              plain("length", cone.length)};
                   },
                   [&](Prism& prism) {
                       add_profile(all, prism.profile.outer, prism.profile.holes, false, profile_names);
                       all.push_back(plain("length", prism.length));
                   },
                   [&](Revolution& revolution) { all = revolution_dimensions(revolution.section); },
                   [&](Sweep& sweep) {
                       add_profile(all, sweep.profile.outer, sweep.profile.holes, true, profile_names);
                       const double length = length_along<Vec2>(flatten(sweep.path));
                       all.push_back({"length", length, [&sweep, length](double to) {
                                          for (Curve& curve : sweep.path) {
                                              curve = transformed(curve, {to / length, 0}, Vec2::Zero());
                                          }
                                      }});
                   },
                   [&](Ruled& ruled) {
                       add_profile(all, ruled.bottom, {}, true, profile_names);
                       add_profile(all, ruled.top, {}, true, {"top_diameter", "top_length", "top_width"});
                       all.push_back(plain("length", ruled.length));
                   },
                   [&](Blend& blend) { all = {plain(blend.rounded ? "radius" : "distance", blend.size)}; },
                   [](Import&) {}},
        shape);
    return all;
}

Dimensions dimensions_of(Feature& feature) {
    Dimensions all = dimensions_of(feature.shape);
    if (feature.pattern) {
        Pattern& pattern = *feature.pattern;
        all.push_back({"count", static_cast<double>(pattern.count),
                       [&pattern](double to) { pattern.count = static_cast<int>(to); }});
        all.push_back(plain(pattern.circular ? "angle" : "spacing", pattern.extent));
    }
    return all;
}

std::vector<Parameter> values_of(const Dimensions& dimensions) {
    std::vector<Parameter> values;
    for (const Dimension& dimension : dimensions) {
        if (dimension.name != "bore" || dimension.value > 0) {
            values.push_back({dimension.name, dimension.value});
        }
    }
    return values;
}

/// What the value should have been, unless it is that.
std::optional<std::string> range_fault(const Shape& shape, std::string_view name, double value) {
    if (name == "count") {
        const bool right = value >= 1 && value <= most_copies && value == std::floor(value);
        return right ? std::nullopt : std::optional(fmt::format("a whole number from 1 to {}", most_copies));
    }
    const bool may_vanish = (name == "bore" && std::holds_alternative<Cylinder>(shape)) ||
                            (name == "top_diameter" && std::holds_alternative<Cone>(shape));
    const double most = name == "angle" ? 360 : largest_size;
    if ((value >= smallest_size && value <= most) || (value == 0 && may_vanish)) {
        return std::nullopt;
    }
    return fmt::format("{}from {} to {} {}", may_vanish ? "0, or " : "", smallest_size, most,
                       name == "angle" ? "degrees" : "mm");
}

} // namespace

std::vector<Parameter> parameters(const Shape& shape) {
    Shape copy = shape;
    return values_of(dimensions_of(copy));
}

std::vector<Parameter> parameters(const Feature& feature) {
    Feature copy = feature;
    return values_of(dimensions_of(copy));
}

Result<Feature> with_parameter(Feature feature, std::string_view name, double value) {
    const std::string subject = fmt::format("{}.{}", feature.id.text(), name);
    const Dimensions dimensions = dimensions_of(feature);
    const auto dimension = std::ranges::find(dimensions, name, &Dimension::name);
    if (dimension == dimensions.end()) {
        std::vector<std::string_view> names;
        std::ranges::transform(dimensions, std::back_inserter(names), &Dimension::name);
        return fail(subject, fmt::format("a {} has no such parameter", shape_name(feature.shape)),
                    names.empty() ? "" : fmt::format("it has {}", fmt::join(names, ", ")));
    }
    if (const auto wanted = range_fault(feature.shape, name, value)) {
        return fail(subject, fmt::format("it must be {}, not {:g}", *wanted, value));
    }
    dimension->set(value);
    const Dimensions after = dimensions_of(feature);
    const auto reached = std::ranges::find(after, name, &Dimension::name);
    if (reached == after.end() || !(std::abs(reached->value - value) <= 1e-6 * value)) {
        return fail(subject, fmt::format("its profile cannot be stretched to {:g} mm", value));
    }
    return feature;
}

} // namespace trihedra
