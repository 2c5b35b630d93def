#include "sketch/solver/pose.hpp"

namespace trihedra::solver {
namespace {

using Part = Entity::Part;

Vec2 vec_at(const Values& values, int index) {
    return {values[index], values[index + 1]};
}

/// The point of a curve that lies farthest in a direction.
Vec2 farthest_point(const Curve& curve, const Vec2& way) {
    const auto reach = [&](const Vec2& point) { return point.dot(way); };
    const auto* arc = std::get_if<Arc>(&curve);
    if (const Circle* circle = circle_of(curve); circle && (!arc || passes(*arc, std::atan2(way.y(), way.x())))) {
        return circle->centre + circle->radius * way;
    }
    if (arc || std::holds_alternative<Line>(curve)) {
        return std::ranges::max({point_at(curve, 0), point_at(curve, 1)}, {}, reach);
    }
    return std::ranges::max(flatten(curve), {}, reach);
}

} // namespace

Unknowns::Unknowns(const Sketch& of) : sketch(of) {
    Bounds2 bounds;
    for (const Chain& chain : sketch.chains) {
        const std::size_t first = slots_.size();
        const bool loops = chain.use != Chain::Use::open;
        for (const auto& [id, curve, role] : chain.curves) {
            Slot slot{id, &curve, nullptr, chain.use};
            if (is_closed(curve) || (loops && chain.curves.size() == 1)) {
                slot.centre = add(place_of(curve, Part::centre));
            } else {
                slot.from = slots_.size() > first ? slots_.back().to : add(point_at(curve, 0));
                slot.to = loops && id == chain.curves.back().id ? slots_[first].from : add(point_at(curve, 1));
            }
            if (const auto* circle = std::get_if<Circle>(&curve)) {
                slot.bend = static_cast<int>(rest.size());
                rest.push_back(circle->radius);
            } else if (const auto* arc = std::get_if<Arc>(&curve); arc && slot.from >= 0) {
                // About how far its middle moves for each radian.
                slot.sweep_scale = std::abs(arc->sweep) * arc->circle.radius / 6;
                slot.bend = static_cast<int>(rest.size());
                rest.push_back(arc->sweep * slot.sweep_scale);
            }
            bounds.extend(exact_bounds(curve));
            slots_.push_back(slot);
        }
    }
    own_count_ = slots_.size();
    size = bounds.isEmpty() ? 0 : bounds.sizes().maxCoeff();
    for (const FixedCurve& fixed : sketch.fixed) {
        slots_.push_back({fixed.id, &fixed.at_rest, &fixed.now});
    }
    for (std::size_t i = 0; i < slots_.size(); ++i) {
        index_.emplace(slots_[i].id, i);
    }
}

int Unknowns::add(const Vec2& point) {
    rest.insert(rest.end(), {point.x(), point.y()});
    return static_cast<int>(rest.size()) - 2;
}

Curve Unknowns::curve(const Slot& slot, const Values& values) const {
    const auto stays = [&](int point) { return point < 0 || vec_at(values, point) == vec_at(rest, point); };
    if (stays(slot.from) && stays(slot.to) && stays(slot.centre) &&
        (slot.bend < 0 || values[slot.bend] == rest[slot.bend])) {
        return *slot.rest;
    }
    if (slot.centre >= 0) {
        const Vec2 centre = vec_at(values, slot.centre);
        return slot.bend >= 0 ? Circle{centre, values[slot.bend]}
                              : transformed(*slot.rest, Vec2::UnitX(), centre - vec_at(rest, slot.centre));
    }
    const Vec2 from = vec_at(values, slot.from);
    const Vec2 to = vec_at(values, slot.to);
    if (slot.bend < 0) {
        return with_ends(*slot.rest, from, to);
    }
    const double sweep = values[slot.bend] / slot.sweep_scale;
    const Vec2 centre = (from + to) / 2 + Vec2(from.y() - to.y(), to.x() - from.x()) / (2 * std::tan(sweep / 2));
    return Arc{{centre, (from - centre).norm()}, std::atan2(from.y() - centre.y(), from.x() - centre.x()), sweep};
}

std::vector<Chain> Unknowns::chains(const Values& values) const {
    std::vector<Chain> placed = sketch.chains;
    auto slot = slots_.begin();
    for (Chain& chain : placed) {
        for (SketchCurve& own : chain.curves) {
            own.curve = curve(*slot++, values);
        }
    }
    return placed;
}

DualVec Pose::variable(int index) const {
    return {Dual::unknown(index, values_[index]), Dual::unknown(index + 1, values_[index + 1])};
}

DualVec Pose::point(const Entity& entity) const {
    const Unknowns::Slot& slot = unknowns_[entity.curve];
    if (slot.now) {
        const Vec2 place = place_of(fixed_curve(slot), entity.part);
        return {place.x(), place.y()};
    }
    if (slot.centre >= 0) {
        return variable(slot.centre);
    }
    if (entity.part == Part::from || entity.part == Part::to) {
        return variable(entity.part == Part::from ? slot.from : slot.to);
    }
    const DualVec sum = variable(slot.from) + variable(slot.to);
    if (slot.bend < 0) {
        return {sum.x * 0.5, sum.y * 0.5};
    }
    const Dual turn = sweep(slot.id);
    const Dual cotangent = Dual::of(1 / std::tan(turn.value / 2), turn, -0.5 / square(std::sin(turn.value / 2)));
    const DualVec across = chord(slot.id);
    return {(sum.x - across.y * cotangent) * 0.5, (sum.y + across.x * cotangent) * 0.5};
}

DualVec Pose::chord(CurveId id) const {
    return point({id, Part::to}) - point({id, Part::from});
}

Dual Pose::sweep(CurveId id) const {
    const Unknowns::Slot& slot = unknowns_[id];
    return slot.sweep_scale > 0 ? Dual::unknown(slot.bend, values_[slot.bend]) * (1 / slot.sweep_scale) : 2 * pi;
}

Dual Pose::radius(CurveId id) const {
    const Unknowns::Slot& slot = unknowns_[id];
    if (slot.bend < 0) {
        const Circle* circle = circle_of(slot.now ? fixed_curve(slot) : *slot.rest);
        return circle ? circle->radius : 0;
    }
    if (slot.centre >= 0) {
        return Dual::unknown(slot.bend, values_[slot.bend]);
    }
    const Dual turn = sweep(id);
    const double sense = turn.value < 0 ? -1 : 1;
    return chord(id).norm() / Dual::of(2 * sense * std::sin(turn.value / 2), turn, sense * std::cos(turn.value / 2));
}

Dual Pose::length(CurveId id) const {
    if (!circle_of(*unknowns_[id].rest)) {
        return chord(id).norm();
    }
    const Dual turn = sweep(id);
    return radius(id) * turn * (turn.value < 0 ? -1 : 1);
}

Dual Pose::heading(CurveId id, Part end) const {
    const Unknowns::Slot& slot = unknowns_[id];
    Dual straight = chord(id).heading();
    if (slot.sweep_scale > 0) {
        return straight + sweep(id) * (end == Part::from ? -0.5 : 0.5);
    }
    if (std::holds_alternative<Line>(*slot.rest)) {
        return straight;
    }
    constexpr double step = 1e-7;
    const double start = end == Part::from ? 0 : 1 - step;
    const Vec2 way = point_at(*slot.rest, start + step) - point_at(*slot.rest, start);
    const Vec2 across = point_at(*slot.rest, 1) - point_at(*slot.rest, 0);
    return straight + std::atan2(cross(across, way), across.dot(way));
}

Dual Pose::offset(const Entity& entity, CurveId line) const {
    const DualVec way = chord(line);
    const DualVec to_point = point(entity) - point({line, Part::from});
    return (way.x * to_point.y - way.y * to_point.x) / way.norm();
}

Dual Pose::reach_of(const Unknowns::Slot& slot, const Curve& curve, const Vec2& way) const {
    const Vec2 farthest = farthest_point(curve, way);
    if (slot.centre >= 0) {
        return variable(slot.centre).along(way) +
               (slot.bend >= 0 ? radius(slot.id) : Dual((farthest - vec_at(values_, slot.centre)).dot(way)));
    }
    if (const auto* arc = std::get_if<Arc>(&curve); arc && passes(*arc, std::atan2(way.y(), way.x()))) {
        return point({slot.id, Part::centre}).along(way) + radius(slot.id);
    }
    // The point keeps its place relative to the chord.
    const Vec2 from = vec_at(values_, slot.from);
    const Vec2 across = vec_at(values_, slot.to) - from;
    const Vec2 share = Vec2(across.dot(farthest - from), cross(across, farthest - from)) / across.squaredNorm();
    return variable(slot.from).along(way) + chord(slot.id).along(share.x() * way + share.y() * Vec2(way.y(), -way.x()));
}

Dual Pose::reach(const Vec2& way) const {
    for (const auto& [known, found] : reaches_) {
        if (known == way) {
            return found;
        }
    }
    const std::span<const Unknowns::Slot> slots = unknowns_.own();
    for (std::size_t i = curves_.size(); i < slots.size(); ++i) {
        curves_.push_back(slots[i].use == Chain::Use::hole ? Curve() : unknowns_.curve(slots[i], values_));
    }
    std::size_t best = 0;
    double best_reach = -std::numeric_limits<double>::infinity();
    for (std::size_t i = 0; i < slots.size(); ++i) {
        // Among those that tie, the first counts, whatever the rounding.
        if (slots[i].use != Chain::Use::hole) {
            const double candidate = farthest_point(curves_[i], way).dot(way);
            best = candidate > best_reach + 1e-11 ? i : best;
            best_reach = best == i ? candidate : best_reach;
        }
    }
    return reaches_.emplace_back(way, reach_of(slots[best], curves_[best], way)).second;
}

Dual Pose::middle(std::span<const Entity> entities, const Vec2& way) const {
    if (entities.empty()) {
        return (reach(way) - reach(-way)) * 0.5;
    }
    const Dual first = point(entities.front()).along(way);
    return entities.size() == 1 ? first : (first + point(entities.back()).along(way)) * 0.5;
}

} // namespace trihedra::solver
