#include "sketch/solver/freedom.hpp"

namespace trihedra::solver {
namespace {

using Slot = Unknowns::Slot;

/// Of the profile's size. A level or upright line that is shorter is taken for a thickness.
constexpr double thickness_share = 1.0 / 3;
const std::array<Vec2, 2> sketch_axes{Vec2::UnitX(), Vec2::UnitY()};

/// Gathers equations that say "as at rest".
class Kept {
public:
    explicit Kept(const Unknowns& unknowns) : rest_(unknowns, unknowns.rest, Pose::Fixed::at_rest) {}

    void keep(Measure measure, bool is_angle = false) {
        const double value = measure(rest_).value;
        equations.push_back({std::move(measure), value, is_angle});
    }

    /// Of those from `first` on.
    void put_smallest_first(std::size_t first) {
        // Sizes that differ only by rounding stay in the order of their curves.
        std::ranges::stable_sort(std::span(equations).subspan(first), {},
                                 [](const Equation& it) { return std::round(std::abs(it.target) * 1e6); });
    }

    void keep_radii(const Unknowns& unknowns) {
        for (const Slot& slot : unknowns.own()) {
            if (slot.bend >= 0) {
                keep([id = slot.id](const Pose& pose) { return pose.radius(id); });
            }
        }
    }

    void keep_sweeps(const Unknowns& unknowns) {
        for (const Slot& slot : unknowns.own()) {
            if (slot.sweep_scale > 0) {
                keep([id = slot.id](const Pose& pose) { return pose.sweep(id); });
            }
        }
    }

    void append(const Equations& more) { equations.insert(equations.end(), more.begin(), more.end()); }

    Equations equations;

private:
    Pose rest_;
};

/// Every point that has unknowns of its own.
std::vector<Entity> points_of(const Unknowns& unknowns) {
    std::vector<Entity> points;
    for (const Slot& slot : unknowns.own()) {
        points.push_back({slot.id, slot.centre >= 0 ? Entity::Part::centre : Entity::Part::from});
        if (slot.use == Chain::Use::open && slot.centre < 0) {
            points.push_back({slot.id, Entity::Part::to});
        }
    }
    return points;
}

Vec2 rest_chord(const Slot& slot) {
    return point_at(*slot.rest, 1) - point_at(*slot.rest, 0);
}

/// Null unless it is a level or an upright line.
const Vec2* axis_of(const Slot& slot) {
    if (!std::holds_alternative<Line>(*slot.rest)) {
        return nullptr;
    }
    const auto found = std::ranges::find_if(
        sketch_axes, [&](const Vec2& axis) { return std::abs(cross(axis, rest_chord(slot))) < 1e-6; });
    return found == sketch_axes.end() ? nullptr : &*found;
}

Dual anchor_along(const Pose& pose, Sketch::Anchor anchor, const Vec2& axis) {
    if (anchor == Sketch::Anchor::middle) {
        return pose.middle({}, axis);
    }
    return anchor == Sketch::Anchor::axis && axis.x() > 0 ? Dual() : pose.reach(-axis) * -1;
}

Dual extent_along(const Pose& pose, const Vec2& axis) {
    return pose.reach(axis) + pose.reach(-axis);
}

} // namespace

Equations kept_sizes(const Unknowns& unknowns) {
    const Sketch::Anchor anchor = unknowns.sketch.anchor;
    Kept kept(unknowns);
    for (const Constraint& constraint : unknowns.sketch.constraints) {
        if (constraint.relation == Relation::even) {
            kept.keep(
                [&constraint](const Pose& pose) { return pose.offset(constraint.of[0], constraint.to[0].curve); });
        }
    }
    const std::size_t walls = kept.equations.size();
    kept.keep_radii(unknowns);
    for (const Slot& slot : unknowns.own()) {
        const Vec2* axis = axis_of(slot);
        if (axis && anchor == Sketch::Anchor::axis && axis->y() > 0) {
            kept.keep([id = slot.id](const Pose& pose) { return pose.point({id}).x; });
        }
    }
    kept.put_smallest_first(walls);
    const std::size_t radii = kept.equations.size();
    for (const Slot& slot : unknowns.own()) {
        const Vec2* axis = axis_of(slot);
        if (axis && (slot.use == Chain::Use::hole || rest_chord(slot).norm() < thickness_share * unknowns.size)) {
            kept.keep([id = slot.id, axis](const Pose& pose) { return pose.chord(id).along(*axis); });
        }
    }
    kept.put_smallest_first(radii);
    kept.append(kept_extents(unknowns));
    kept.append(kept_anchor(unknowns));
    for (const Slot& slot : unknowns.own()) {
        if (slot.centre < 0) {
            const Vec2 way = rest_chord(slot).normalized();
            kept.keep([id = slot.id, way](const Pose& pose) { return pose.chord(id).along({-way.y(), way.x()}); });
        }
    }
    kept.keep_sweeps(unknowns);
    const std::size_t directions = kept.equations.size();
    for (const Entity& point : points_of(unknowns)) {
        for (const Vec2& axis : sketch_axes) {
            kept.keep(
                [=](const Pose& pose) { return pose.point(point).along(axis) - anchor_along(pose, anchor, axis); });
        }
    }
    kept.put_smallest_first(directions);
    return std::move(kept.equations);
}

Equations kept_places(const Unknowns& unknowns, const Vec2& hand) {
    Kept kept(unknowns);
    kept.keep_radii(unknowns);
    kept.keep_sweeps(unknowns);
    std::vector<std::pair<double, Entity>> points;
    for (const Entity& point : points_of(unknowns)) {
        points.emplace_back((place_of(*unknowns[point.curve].rest, point.part) - hand).norm(), point);
    }
    std::ranges::sort(points, std::greater());
    for (const auto& entry : points) {
        for (const Vec2& axis : sketch_axes) {
            kept.keep([point = entry.second, axis](const Pose& pose) { return pose.point(point).along(axis); });
        }
    }
    return std::move(kept.equations);
}

Equations kept_extents(const Unknowns& unknowns) {
    Kept kept(unknowns);
    for (const Vec2& axis : sketch_axes) {
        kept.keep([axis](const Pose& pose) { return extent_along(pose, axis); });
    }
    return std::move(kept.equations);
}

Equations kept_anchor(const Unknowns& unknowns) {
    Kept kept(unknowns);
    for (const Vec2& axis : sketch_axes) {
        kept.keep(
            [axis, anchor = unknowns.sketch.anchor](const Pose& pose) { return anchor_along(pose, anchor, axis); });
    }
    return std::move(kept.equations);
}

Equations kept_on_axis(const Unknowns& unknowns) {
    Kept kept(unknowns);
    for (const Slot& slot : unknowns.own()) {
        if (unknowns.sketch.anchor == Sketch::Anchor::axis && slot.from >= 0 &&
            std::abs(unknowns.rest[slot.from]) < 1e-9) {
            kept.keep([id = slot.id](const Pose& pose) { return pose.point({id, Entity::Part::from}).x; });
        }
    }
    return std::move(kept.equations);
}

std::vector<Spring> proportions(const Unknowns& unknowns) {
    const Pose rest(unknowns, unknowns.rest, Pose::Fixed::at_rest);
    std::vector<Spring> springs;
    const std::vector<Entity> points = points_of(unknowns);
    for (const Vec2& axis : sketch_axes) {
        const double extent = extent_along(rest, axis).value;
        const auto shrinkage = [=](const Pose& pose) { return Dual(extent) / extent_along(pose, axis); };
        springs.push_back({[axis](const Pose& pose) { return extent_along(pose, axis); }, 100.0 * points.size()});
        for (const Entity& point : points) {
            springs.push_back({[=](const Pose& pose) {
                return (pose.point(point).along(axis) + pose.reach(-axis)) * shrinkage(pose);
            }});
        }
        for (const Slot& slot : unknowns.own()) {
            if (slot.centre >= 0 && slot.bend >= 0) {
                springs.push_back({[=, id = slot.id](const Pose& pose) { return pose.radius(id) * shrinkage(pose); }});
            }
        }
    }
    for (const Slot& slot : unknowns.own()) {
        if (slot.centre < 0) {
            // A spring that is stiffer the shorter it is gives in proportion to its length.
            springs.push_back({[id = slot.id](const Pose& pose) { return pose.chord(id).norm(); },
                               unknowns.size / rest_chord(slot).norm()});
        }
        if (slot.sweep_scale > 0) {
            springs.push_back({[id = slot.id](const Pose& pose) { return pose.sweep(id); }, square(slot.sweep_scale)});
        }
    }
    return springs;
}

std::vector<Spring> positions(const Unknowns& unknowns) {
    std::vector<Spring> springs;
    for (const Slot& slot : unknowns.own()) {
        const double stiffness =
            unknowns.size / std::max(exact_bounds(*slot.rest).sizes().norm(), 1e-3 * unknowns.size);
        for (const Entity::Part part : {Entity::Part::from, Entity::Part::to}) {
            for (const Vec2& axis : sketch_axes) {
                springs.push_back({[=, id = slot.id](const Pose& pose) {
                                       return pose.point({id, part}).along(axis);
                                   },
                                   stiffness});
            }
        }
        if (slot.sweep_scale > 0) {
            springs.push_back(
                {[id = slot.id](const Pose& pose) { return pose.sweep(id); }, stiffness * square(slot.sweep_scale)});
        } else if (slot.bend >= 0) {
            springs.push_back({[id = slot.id](const Pose& pose) { return pose.radius(id); }, 2 * stiffness});
        }
    }
    return springs;
}

} // namespace trihedra::solver
