#include "part/kinds/dimension_list.hpp"

namespace trihedra {
namespace {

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

Bounds2 bounds_of_paths(std::span<Path* const> paths) {
    Bounds2 bounds;
    for (const Path* path : paths) {
        bounds.extend(exact_bounds(*path));
    }
    return bounds;
}

} // namespace

Dimension& DimensionList::add(std::string id, std::string label, double value, std::function<void(double)> set,
                              Gauge gauge) {
    entries.push_back({{{std::move(id)}, Quantity::length, std::move(label), value, gauge}, std::move(set)});
    return entries.back().dimension;
}

Dimension& DimensionList::add(std::string id, std::string label, double& value, Gauge gauge) {
    return add(
        std::move(id), std::move(label), value, [&value](double to) { value = to; }, gauge);
}

void DimensionList::add_profile(const std::vector<Path*>& outers, const std::vector<Path*>& holes, Gauge::Level level,
                                bool centred) {
    const bool top = level == Gauge::Level::top;
    if (auto* circle = std::get_if<Circle>(&outers.front()->front()); circle && outers.size() == 1) {
        add(top ? "top_diameter" : "diameter", top ? "Top diameter" : "Diameter", 2 * circle->radius,
            [circle](double to) { circle->radius = to / 2; }, {.form = Gauge::Form::diameter, .level = level});
        return;
    }
    std::vector<Path*> paths = outers;
    paths.insert(paths.end(), holes.begin(), holes.end());
    const Bounds2 bounds = bounds_of_paths(outers);
    for (int axis = 0; axis < 2; ++axis) {
        const double fixed = centred ? bounds.center()[axis] : bounds.min()[axis];
        const std::string size = axis == 0 ? "length" : "width";
        add((top ? "top_" : "profile_") + size, (top ? "Top " : "Profile ") + size, bounds.sizes()[axis],
            [=, measured = outers.size()](double to) { stretch_to(paths, measured, axis, fixed, to); },
            {Gauge::Form::span, axis, level, centred});
    }
}

void DimensionList::add_pattern(int& count, double& extent, bool circular) {
    const auto set_count = [&count](double to) { count = static_cast<int>(to); };
    add(pattern_count.name, "Count", count, set_count, {}).quantity = Quantity::count;
    if (circular) {
        add(pattern_angle.name, "Angle", extent, {}).quantity = Quantity::angle;
    } else {
        add(pattern_spacing.name, "Spacing", extent, {Gauge::Form::spacing});
    }
}

void stretch_to(const std::vector<Path*>& paths, std::size_t measured, int axis, double fixed, double wanted) {
    // Arcs stay round, so one stretch does not reach the size.
    for (int round = 0; round < 500; ++round) {
        const double factor = wanted / bounds_of_paths(std::span(paths).first(measured)).sizes()[axis];
        if (std::abs(factor - 1) < 1e-12) {
            return;
        }
        for (Path* path : paths) {
            stretch(*path, axis, factor, fixed);
        }
    }
}

} // namespace trihedra
