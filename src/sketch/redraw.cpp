#include "sketch/redraw.hpp"

#include "geometry/polyline.hpp"
#include "sketch/check.hpp"
#include "sketch/infer.hpp"
#include "sketch/regions.hpp"
#include "sketch/solve.hpp"

namespace trihedra {
namespace {

/// A place on a chain: the whole number is the index of a curve, and the fraction the way along it.
struct Contact {
    double at = 0;
    double distance = std::numeric_limits<double>::infinity();
};

bool can_split(const Curve& curve) {
    return std::holds_alternative<Line>(curve) || circle_of(curve) != nullptr;
}

/// A corner is preferred, since a hand that ends near one means it.
Contact contact_with(const Chain& chain, const Vec2& point, double reach) {
    constexpr int samples = 256;
    Contact on_curve, on_corner;
    for (std::size_t i = 0; i < chain.curves.size(); ++i) {
        const Curve& curve = chain.curves[i].curve;
        for (int sample = 0; sample < (can_split(curve) ? samples : 1); ++sample) {
            const double share = static_cast<double>(sample) / samples;
            const Contact here{static_cast<double>(i) + share, (point_at(curve, share) - point).norm()};
            Contact& best = sample == 0 && !is_closed(curve) ? on_corner : on_curve;
            best = here.distance < best.distance && (can_split(curve) || !is_closed(curve)) ? here : best;
        }
    }
    return on_corner.distance < std::max(reach / 2, on_curve.distance) ? on_corner : on_curve;
}

Curve piece_of(const Curve& curve, double from, double to) {
    if (from == 0 && to == 1) {
        return curve;
    }
    if (const auto* arc = std::get_if<Arc>(&curve)) {
        return Arc{arc->circle, arc->start + from * arc->sweep, (to - from) * arc->sweep};
    }
    if (const auto* circle = std::get_if<Circle>(&curve)) {
        return Arc{*circle, 2 * pi * from, 2 * pi * (to - from)};
    }
    return Line{point_at(curve, from), point_at(curve, to)};
}

/// The curves from one place on a loop onwards to another.
std::vector<SketchCurve> stretch_of(const Chain& loop, double from, double to) {
    const auto count = static_cast<double>(loop.curves.size());
    to += to > from ? 0 : count;
    if (is_closed(loop.curves.front().curve)) {
        return {{loop.curves.front().id, piece_of(loop.curves.front().curve, from, to), loop.curves.front().role}};
    }
    std::vector<SketchCurve> stretch;
    for (auto i = static_cast<std::size_t>(from); static_cast<double>(i) < to; ++i) {
        SketchCurve& piece = stretch.emplace_back(loop.curves[i % loop.curves.size()]);
        piece.curve = piece_of(piece.curve, std::max(from - static_cast<double>(i), 0.0),
                               std::min(to - static_cast<double>(i), 1.0));
    }
    return stretch;
}

double length_of(const std::vector<SketchCurve>& stretch) {
    return length_along<Vec2>(flatten(path_of({stretch})));
}

Path reversed(Path path) {
    std::ranges::reverse(path);
    for (Curve& curve : path) {
        if (auto* line = std::get_if<Line>(&curve)) {
            std::swap(line->from, line->to);
        } else if (auto* arc = std::get_if<Arc>(&curve)) {
            *arc = {arc->circle, arc->start + arc->sweep, -arc->sweep};
        } else if (auto* oval = std::get_if<EllipticalArc>(&curve)) {
            *oval = {oval->ellipse, oval->start + oval->sweep, -oval->sweep};
        } else if (auto* spline = std::get_if<Spline>(&curve)) {
            std::ranges::reverse(spline->poles);
        }
    }
    return path;
}

/// How far a stretch is from a path, on average.
double remoteness(const std::vector<SketchCurve>& stretch, const Path& path) {
    constexpr std::size_t samples = 9;
    const std::vector<Vec2> ours = resample<Vec2>(flatten(path_of({stretch})), samples);
    const std::vector<Vec2> theirs = resample<Vec2>(flatten(path), 4 * samples);
    double sum = 0;
    for (const Vec2& point : ours) {
        sum += (std::ranges::min(theirs, {}, [&](const Vec2& other) { return (other - point).norm(); }) - point).norm();
    }
    return sum / samples;
}

SketchCurve new_curve(const Curve& curve, int& last_curve) {
    ++last_curve;
    return {{last_curve}, curve, "side" + std::to_string(last_curve - 1)};
}

/// A corner is found again by its place, whichever curve now has it.
Entity entity_now(const Entity& entity, const Sketch& before, const Sketch& after) {
    if (entity.curve.is_fixed() || (entity.part != Entity::Part::from && entity.part != Entity::Part::to)) {
        return entity;
    }
    const Vec2 place = place_of(*before.find(entity.curve), entity.part);
    for (const Chain& chain : after.chains) {
        for (const SketchCurve& own : chain.curves) {
            if (!is_closed(own.curve) && (place_of(own.curve, entity.part) - place).norm() < 1e-9) {
                return {own.id, entity.part};
            }
        }
    }
    return {};
}

void carry_constraints(const Sketch& before, Sketch& after) {
    for (Constraint& constraint : after.constraints) {
        for (std::vector<Entity>* list : {&constraint.of, &constraint.to}) {
            std::ranges::transform(*list, list->begin(),
                                   [&](const Entity& entity) { return entity_now(entity, before, after); });
        }
    }
    const Sketch curves{after.chains, after.fixed};
    std::erase_if(after.constraints, [&](const Constraint& constraint) { return !check(curves, constraint); });
    take_unmet(after);
}

} // namespace

std::optional<Sketch> spliced(const Sketch& solved, Path path, double reach, int& last_curve) {
    Sketch sketch = solved;
    const auto contacts = [&](const Chain& chain) {
        return std::pair(contact_with(chain, point_at(path.front(), 0), reach),
                         contact_with(chain, point_at(path.back(), 1), reach));
    };
    Chain& loop = *std::ranges::min_element(sketch.chains, {}, [&](const Chain& chain) {
        const auto [start, end] = contacts(chain);
        return std::max(start.distance, end.distance);
    });
    const auto [start, end] = contacts(loop);
    if (std::max(start.distance, end.distance) > reach || start.at == end.at) {
        return std::nullopt;
    }
    std::vector<SketchCurve> onwards = stretch_of(loop, start.at, end.at);
    std::vector<SketchCurve> back = stretch_of(loop, end.at, start.at);
    const bool replaces_onwards =
        remoteness(onwards, path) * length_of(onwards) <= remoteness(back, path) * length_of(back);
    if (remoteness(replaces_onwards ? onwards : back, path) < reach / 4) {
        return std::nullopt; // it only traces the outline, as the first edge of a wall does
    }
    std::vector<SketchCurve> curves = std::move(replaces_onwards ? back : onwards);
    path = replaces_onwards ? path : reversed(path);
    if (curves.size() > 1 && curves.front().id == curves.back().id) {
        // The two pieces of one curve are still one face.
        curves.front().id = {++last_curve};
    }
    const Vec2 last_point = point_at(curves.front().curve, 0);
    for (const Curve& curve : path) {
        const Vec2 to = &curve == &path.back() ? last_point : point_at(curve, 1);
        curves.push_back(new_curve(with_ends(curve, point_at(curves.back().curve, 1), to), last_curve));
    }
    loop.curves = std::move(curves);
    if (crosses_itself(flatten(path_of(loop)))) {
        return std::nullopt;
    }
    carry_constraints(solved, sketch);
    return sketch;
}

Sketch with_loop(Sketch solved, const Path& loop, int& last_curve) {
    const Sketch before = solved;
    Chain& chain = solved.chains.emplace_back();
    for (const Curve& curve : loop) {
        chain.curves.push_back(new_curve(curve, last_curve));
    }
    solved.chains = nested(std::move(solved.chains));
    carry_constraints(before, solved);
    return solved;
}

void relate_new_curves(Sketch& sketch, const Sketch& before, double wobble) {
    const std::vector<Constraint> constraints = sketch.constraints;
    const auto pin = [&](const Entity& entity, const Vec2& place) {
        for (int axis = 0; axis < 2; ++axis) {
            sketch.constraints.push_back({Relation::place, {entity}, {}, Vec2::Unit(axis), place[axis]});
        }
    };
    for (const Chain& chain : sketch.chains) {
        for (const auto& [id, curve, role] : chain.curves) {
            const Curve* old = before.find(id);
            if (const Circle* circle = circle_of(curve); circle && old) {
                pin({id, Entity::Part::centre}, circle->centre);
                sketch.constraints.push_back({Relation::radius, {{id}}, {}, Vec2::Zero(), circle->radius});
            }
            if (const Entity start{id, Entity::Part::from};
                !is_closed(curve) && entity_now(start, sketch, before) != Entity()) {
                pin(start, point_at(curve, 0));
            }
        }
    }
    infer_relations(sketch, wobble);
    // With the pins in, what holds between new and old curves would seem to say nothing new.
    sketch.constraints = constraints;
    infer_relations(sketch, 0);
}

} // namespace trihedra
