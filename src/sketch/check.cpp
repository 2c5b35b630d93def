#include "sketch/check.hpp"

#include <fmt/format.h>
#include <set>

namespace trihedra {
namespace {

enum class Sort { point, line, round, other };

Sort sort_of(const Sketch& sketch, const Entity& entity) {
    const Curve& curve = *sketch.find(entity.curve);
    const Circle* circle = circle_of(curve);
    if (entity.part != Entity::Part::whole || (circle && circle->radius == 0)) {
        return Sort::point;
    }
    return std::holds_alternative<Line>(curve) ? Sort::line : circle ? Sort::round : Sort::other;
}

Result<> check_entity(const Sketch& sketch, const Entity& entity) {
    const Curve* curve = sketch.find(entity.curve);
    if (!curve) {
        return fail("", "its profile has no curve " + entity.curve.text());
    }
    const bool is_end = entity.part == Entity::Part::from || entity.part == Entity::Part::to;
    if (is_end ? is_closed(*curve) : entity.part == Entity::Part::centre && !is_closed(*curve) && !circle_of(*curve)) {
        return fail("", fmt::format("there is no {}: that curve is a {}", entity.text(), kind_name(*curve)));
    }
    return {};
}

bool are_neighbours(const Sketch& sketch, CurveId one, CurveId other) {
    for (const Chain& chain : sketch.chains) {
        const std::size_t count = chain.curves.size();
        for (std::size_t i = 0; i + (chain.use == Chain::Use::open ? 1 : 0) < count; ++i) {
            if (std::minmax(chain.curves[i].id, chain.curves[(i + 1) % count].id) == std::minmax(one, other)) {
                return true;
            }
        }
    }
    return false;
}

/// What the constraint takes, unless that is what it has.
std::optional<std::string_view> lack_of(const Sketch& sketch, const Constraint& it) {
    using enum Sort;
    const auto are = [&](const std::vector<Entity>& list, std::size_t count, std::initializer_list<Sort> sorts) {
        return list.size() == count && std::ranges::all_of(list, [&](const Entity& entity) {
                   return std::ranges::count(sorts, sort_of(sketch, entity)) > 0;
               });
    };
    const auto pair = [&](std::initializer_list<Sort> sorts) {
        return are(it.of, 1, sorts) && are(it.to, 1, sorts) && it.of != it.to;
    };
    const auto lone = [&](std::initializer_list<Sort> sorts) { return are(it.of, 1, sorts) && it.to.empty(); };
    const auto unless = [](bool right, std::string_view wanted) {
        return right ? std::nullopt : std::optional(wanted);
    };
    const bool directed = !it.along.isZero();
    const bool places = it.of.size() <= 2 && it.to.size() <= 2 && it.of != it.to;
    switch (it.relation) {
    case Relation::along:
        return unless(lone({line}) && directed, "one line");
    case Relation::parallel:
    case Relation::perpendicular:
    case Relation::angle:
        return unless(pair({line}), "two lines");
    case Relation::tangent:
        return unless(pair({line, round, other}) && (are_neighbours(sketch, it.of[0].curve, it.to[0].curve) ||
                                                     (pair({line, round}) && !pair({line}))),
                      "two curves that join, or a round one and another");
    case Relation::equal:
        return unless(pair({line}) || pair({round}), "two lines or two round curves");
    case Relation::regular:
        return unless(it.of.size() >= 3 && are(it.of, it.of.size(), {line}) && it.to.empty(), "the lines of a loop");
    case Relation::concentric:
        return unless(places, "two points or round curves");
    case Relation::aligned:
    case Relation::centred:
        return unless(places && directed, "two places and a direction");
    case Relation::flush:
        return unless((are(it.of, 1, {point, line}) && are(it.to, 1, {line}) && it.of != it.to) ||
                          (are(it.of, 1, {point}) && are(it.to, 1, {round})),
                      "a point or a line, and a curve for it to lie on");
    case Relation::even:
        return unless(are(it.of, 2, {point, line, round}) && are(it.to, 2, {line}), "two curves and two lines");
    case Relation::distance:
        return unless(pair({point, line, round, other}), "two different points or curves");
    case Relation::radius:
        return unless(lone({round}), "an arc or a circle");
    case Relation::diameter:
        return unless(directed ? it.of.size() <= 1 && it.to.empty() : lone({round}), "an arc or a circle");
    case Relation::length:
        return unless(lone({line, round}), "a line, an arc or a circle");
    case Relation::extent:
    case Relation::place:
        return unless(directed && it.of.size() <= 2 && it.to.empty(), "a direction");
    }
    return std::nullopt;
}

std::string text_of(const std::vector<Entity>& entities) {
    std::vector<std::string> texts;
    texts.reserve(entities.size());
    for (const Entity& entity : entities) {
        texts.push_back(entity.curve.is_fixed() ? "the part" : entity.text());
    }
    texts.erase(std::unique(texts.begin(), texts.end()), texts.end());
    return texts.empty() ? "the profile" : fmt::format("{}", fmt::join(texts, " and "));
}

} // namespace

Result<> check(const Sketch& sketch, const Constraint& constraint) {
    for (const std::vector<Entity>* list : {&constraint.of, &constraint.to}) {
        for (const Entity& entity : *list) {
            if (Result<> known = check_entity(sketch, entity); !known) {
                return known;
            }
        }
    }
    if (const auto wanted = lack_of(sketch, constraint)) {
        return fail("", fmt::format(R"("{}" takes {})", word_for(constraint), *wanted));
    }
    return {};
}

Result<> check(const Sketch& sketch) {
    std::set<CurveId> ids;
    if (sketch.chains.empty() || sketch.chains.front().use == Chain::Use::hole) {
        return fail("", "a sketch has no outline");
    }
    for (const Chain& chain : sketch.chains) {
        const auto is_wrong = [&](const SketchCurve& own) {
            return own.id.number <= 0 || !ids.insert(own.id).second ||
                   (is_closed(own.curve) && chain.curves.size() > 1);
        };
        if (chain.curves.empty() || std::ranges::any_of(chain.curves, is_wrong)) {
            return fail("", "a sketch has a broken loop");
        }
    }
    for (const auto& [id, at_rest, now] : sketch.fixed) {
        const bool is_plain = std::holds_alternative<Line>(now) || std::holds_alternative<Circle>(now);
        if (!id.is_fixed() || !ids.insert(id).second || !is_plain || at_rest.index() != now.index()) {
            return fail("", "a sketch has a broken reference");
        }
    }
    for (const Constraint& constraint : sketch.constraints) {
        if (Result<> sound = check(sketch, constraint); !sound) {
            return sound;
        }
    }
    return {};
}

std::string_view word_for(const Constraint& constraint) {
    if (constraint.relation == Relation::along) {
        return constraint.along.y() == 0 ? "level" : constraint.along.x() == 0 ? "upright" : "slope";
    }
    if (constraint.relation == Relation::centred && !constraint.uses_fixed_curves()) {
        return "symmetric";
    }
    return name_of(constraint.relation);
}

std::string describe(const Constraint& constraint) {
    std::string what(word_for(constraint));
    if (!constraint.to.empty()) {
        what += fmt::format(constraint.is_dimension() ? fmt::runtime(" from {} to {}") : fmt::runtime(": {} with {}"),
                            text_of(constraint.of), text_of(constraint.to));
    } else {
        what += (constraint.is_dimension() ? " of " : ": ") + text_of(constraint.of);
    }
    if (constraint.is_dimension()) {
        what += fmt::format(", {:g}{}", constraint.value, constraint.quantity() == Quantity::angle ? "°" : " mm");
    }
    return constraint.name.empty() ? fmt::format("the {},", what) : fmt::format("{} ({})", constraint.name, what);
}

} // namespace trihedra
