#include "part/intent/edits.hpp"

#include "sketch/check.hpp"
#include "sketch/solve.hpp"

namespace trihedra {
namespace {

/// mm. A move that leaves its face by less stays on it.
constexpr double off_face = 1e-6;

bool says_the_same(const Constraint& one, const Constraint& other) {
    const auto sort = [](const Constraint& it) {
        return it.relation == Relation::diameter && it.along.isZero() ? Relation::radius : it.relation;
    };
    const bool same_entities = (one.of == other.of && one.to == other.to) || (one.of == other.to && one.to == other.of);
    const bool either_way = one.relation != Relation::diameter || !one.of.empty();
    return sort(one) == sort(other) && same_entities &&
           ((one.along - other.along).isZero(1e-9) || (either_way && (one.along + other.along).isZero(1e-9)));
}

bool has_free_form(const Sketch& sketch) {
    return std::ranges::any_of(sketch.chains, [](const Chain& chain) {
        return std::ranges::any_of(chain.curves, [](const SketchCurve& own) {
            return !circle_of(own.curve) && !std::holds_alternative<Line>(own.curve);
        });
    });
}

/// Gives a cylinder's sketch the circle of a bore, or takes it away.
Result<Feature> with_bore(const Feature& feature, const Dimension& bore, double value) {
    Intent intent = *feature.intent;
    Sketch pose = solved_sketch(feature, 0);
    const SketchCurve outer = pose.chains.front().curves.front();
    if (value == 0) {
        const CurveId inner = pose.chains.back().curves.front().id;
        std::erase_if(pose.constraints, [&](const Constraint& constraint) { return constraint.uses(inner); });
        pose.chains.resize(1);
        return with_pose(feature, std::move(intent), 0, std::move(pose));
    }
    const CurveId inner{++intent.last_curve};
    pose.chains.push_back(
        {{{inner, Circle{circle_of(outer.curve)->centre, value / 2}, "hole0.side0"}}, Chain::Use::hole});
    pose.constraints.push_back({.relation = Relation::concentric, .of = {{outer.id}}, .to = {{inner}}, .belief = 1});
    pose.constraints.push_back(
        {.relation = Relation::diameter, .of = {{inner}}, .value = value, .name = bore.id.name, .is_size = true});
    return with_pose(feature, std::move(intent), 0, std::move(pose));
}

std::size_t count_tilted(const Sketch& sketch) {
    const Result<Sketch> solved = solve(sketch);
    const std::vector<std::size_t> unmet = solved ? unmet_constraints(*solved) : std::vector<std::size_t>();
    return std::ranges::count(unmet, Relation::along,
                              [&](std::size_t index) { return sketch.constraints[index].relation; });
}

/// An overall size and another dimension of the same span could both hold, if the sides tilted. Nobody means that.
const Constraint* rival_of_last(const Sketch& sketch) {
    const Constraint& last = sketch.constraints.back();
    const auto may_rival = [&](const Constraint& it) { return it.is_dimension() && it.is_size != last.is_size; };
    const std::size_t tilted =
        last.is_dimension() && std::ranges::any_of(sketch.constraints, may_rival) ? count_tilted(sketch) : 0;
    const auto is_cured_without = [&](const Constraint& constraint) {
        Sketch without = sketch;
        std::erase(without.constraints, constraint);
        return count_tilted(without) < tilted;
    };
    if (tilted == 0 || !is_cured_without(last)) {
        return nullptr;
    }
    const auto rival = std::ranges::find_if(
        sketch.constraints, [&](const Constraint& it) { return may_rival(it) && is_cured_without(it); });
    return rival == sketch.constraints.end() ? nullptr : &*rival;
}

Bounds2 bounds_of_chains(const std::vector<Chain>& chains) {
    Bounds2 bounds;
    for (const Chain& chain : chains) {
        bounds.extend(exact_bounds(path_of(chain)));
    }
    return bounds;
}

/// Stores the first sketch moved `by` so much in its plane, and moves the frame by the rest.
Result<Feature> with_pose_moved(Feature feature, Intent intent, Sketch pose, const Vec3& by) {
    const Frame plane = plane_of_sketch(feature, 0);
    const Vec3 local = plane.axes.transpose() * by;
    for (Chain& chain : pose.chains) {
        for (SketchCurve& own : chain.curves) {
            own.curve = transformed(own.curve, Vec2::UnitX(), local.head<2>());
        }
    }
    feature.frame.origin += local.z() * plane.axes.col(2);
    return with_pose(feature, std::move(intent), 0, std::move(pose));
}

} // namespace

std::optional<std::pair<std::size_t, Constraint>> constraint_for(const Feature& feature, const Dimension& size) {
    const std::vector<CrossSection> sections = sections_of(feature.shape);
    const std::size_t index = size.gauge.level == Gauge::Level::top || sections.front().only_places ? 1 : 0;
    if (index >= sections.size()) {
        return std::nullopt;
    }
    const Sketch& sketch = feature.intent->sections[index].sketch;
    const bool is_bore = size.gauge.form == Gauge::Form::bore;
    Constraint constraint{.relation = Relation::diameter, .value = size.value, .name = size.id.name, .is_size = true};
    if (size.gauge.form == Gauge::Form::span) {
        constraint.relation = Relation::extent;
        constraint.along = sections[index].plane.axes.row(size.gauge.axis).head<2>();
        return constraint.along.isZero() ? std::nullopt : std::optional(std::pair(index, constraint));
    }
    if (size.gauge.form != Gauge::Form::diameter && !is_bore) {
        return std::nullopt;
    }
    if (sketch.anchor == Sketch::Anchor::axis) {
        constraint.along = {is_bore ? -1 : 1, 0};
    } else {
        constraint.of = {{(is_bore ? sketch.chains.back() : sketch.chains.front()).curves.front().id}};
    }
    return std::pair(index, constraint);
}

Result<Feature> with_size(const Feature& feature, const Dimension& size, double value, const Shape& stretched) {
    if (size.gauge.form == Gauge::Form::bore && size.may_vanish && (value == 0 || size.value == 0)) {
        return value == size.value ? feature : with_bore(feature, size, value);
    }
    auto [index, constraint] = *constraint_for(feature, size);
    constraint.value = value;
    Intent intent = *feature.intent;
    SectionSketch& own = intent.sections[index];
    // The solver moves ellipses and splines only as wholes, so they are stretched beforehand.
    if (has_free_form(own.sketch)) {
        Sketch pose = solved_sketch(feature, index);
        take_curves(pose.chains, sections_of(stretched)[index].regions, own.origin);
        // A stretch changes the angles at which they join their neighbours.
        for (Constraint& unmet : take_unmet(pose)) {
            if (unmet.is_stated() || unmet.uses_fixed_curves()) {
                pose.constraints.push_back(std::move(unmet));
            }
        }
        own.sketch = std::move(pose);
    }
    return with_constraint(feature, std::move(intent), index, std::move(constraint));
}

void state(Sketch& sketch, Constraint constraint) {
    std::erase_if(sketch.constraints, [&](const Constraint& old) {
        const bool same = says_the_same(old, constraint);
        if (same && constraint.name.empty() && !old.is_size && old.relation == constraint.relation) {
            constraint.name = old.name;
        }
        return same;
    });
    sketch.constraints.push_back(std::move(constraint));
}

Result<Feature> with_constraint(const Feature& feature, Intent intent, std::size_t section, Constraint constraint) {
    Sketch& sketch = intent.sections[section].sketch;
    if (const Result<> sound = check(sketch, constraint); !sound) {
        return fail(feature.id.text(), sound.error().cause);
    }
    if (sections_of(feature.shape)[section].only_places && constraint.relation != Relation::distance &&
        constraint.relation != Relation::concentric && constraint.relation != Relation::aligned &&
        constraint.relation != Relation::centred) {
        return fail(feature.id.text(), "that circle only places the feature", "set its diameter instead");
    }
    state(sketch, std::move(constraint));
    if (const Constraint* rival = rival_of_last(sketch)) {
        return fail(feature.id.text(), describe(sketch.constraints.back()) + " contradicts " + describe(*rival),
                    "change or remove one of them");
    }
    return with_intent(feature, std::move(intent));
}

Result<Feature> without_constraint(const Feature& feature, std::string_view name) {
    const std::optional<std::size_t> section = section_with(*feature.intent, name);
    if (!section) {
        return fail(feature.id.text(), "it has no relation or stated dimension of that name");
    }
    Sketch pose = solved_sketch(feature, *section);
    std::erase_if(pose.constraints, [&](const Constraint& constraint) { return constraint.name == name; });
    return with_pose(feature, *feature.intent, *section, std::move(pose));
}

Result<Feature> with_pose(const Feature& feature, Intent intent, std::size_t section, Sketch pose) {
    for (const Constraint& unmet : take_unmet(pose)) {
        if (unmet.is_stated()) {
            return fail(feature.id.text(), "that contradicts " + describe(unmet), "change or remove it");
        }
    }
    intent.sections[section].sketch = std::move(pose);
    return with_intent(feature, std::move(intent));
}

Result<Feature> with_entity_dragged(const Feature& feature, const Entity& entity, const Vec3& to) {
    const std::optional<std::size_t> section =
        entity.curve.is_fixed() ? std::nullopt : section_with(*feature.intent, entity.curve);
    if (!section) {
        return fail(feature.id.text(), "its profile has no curve " + entity.curve.text());
    }
    const Sketch pose = solved_sketch(feature, *section);
    return with_pose(feature, *feature.intent, *section,
                     dragged(pose, entity, plane_of_sketch(feature, *section).to_local(to).head<2>()));
}

Result<Feature> moved_by(const Feature& feature, const Vec3& by) {
    Feature loose = feature;
    Intent intent = *feature.intent;
    if (intent.loosely_attached && std::abs(plane_of_sketch(feature, 0).axes.col(2).dot(by)) > off_face) {
        loose.anchor.reset();
        intent.loosely_attached = false;
    }
    return with_pose_moved(loose, std::move(intent), solved_sketch(feature, 0), by);
}

Result<Feature> stretched(const Feature& feature, const DimensionId& id, double value, const Vec3& by) {
    const Result<Dimension> size = find_dimension(feature, id);
    const auto own = size ? constraint_for(feature, *size) : std::nullopt;
    if (!own || own->first != 0) {
        return with_dimension(feature, id, value).and_then([&](const Feature& sized) {
            // Where its far side rests on the face, that side stays of itself.
            const bool rests = feature.anchor && !standing_plane(feature).origin.isZero(0);
            return by.isZero(0) || rests ? sized : moved_by(sized, by);
        });
    }
    // It is sized apart from the part, and then put where the drag has it.
    Intent apart = *feature.intent;
    Sketch& start = apart.sections.front().sketch = solved_sketch(feature, 0);
    std::vector<Constraint> ties;
    std::ranges::copy_if(start.constraints, std::back_inserter(ties), &Constraint::uses_fixed_curves);
    std::erase_if(start.constraints, std::mem_fn(&Constraint::uses_fixed_curves));
    const Bounds2 before = bounds_of_chains(start.chains);
    const bool was_stated = start.find(id.name) != nullptr;
    Feature alone = feature;
    alone.intent = Shared<Intent>::of(apart);
    return with_dimension(alone, id, value).and_then([&](const Feature& sized) {
        Sketch pose = solved_sketch(sized, 0);
        std::erase_if(pose.constraints, [&](const Constraint& it) { return it.name == id.name && !was_stated; });
        pose.constraints.insert(pose.constraints.end(), ties.begin(), ties.end());
        pose.fixed = start.fixed;
        Intent intent = *sized.intent;
        intent.sections.front().references = feature.intent->sections.front().references;
        const Bounds2 after = bounds_of_chains(pose.chains);
        const bool from_a_side = size->gauge.form == Gauge::Form::span && !size->gauge.centred;
        const Vec2 back = from_a_side ? Vec2(before.min() - after.min()) : Vec2(before.center() - after.center());
        return with_pose_moved(sized, std::move(intent), std::move(pose),
                               by + plane_of_sketch(sized, 0).axes.leftCols<2>() * back);
    });
}

} // namespace trihedra
