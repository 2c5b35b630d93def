#include "sketch/solver/equations.hpp"

namespace trihedra::solver {
namespace {

double sign_of(double value) {
    return value < 0 ? -1 : 1;
}

/// Turns one constraint into equations.
class Lowering {
public:
    Lowering(const Constraint& constraint, const Unknowns& unknowns)
        : it_(constraint), unknowns_(unknowns), rest_(unknowns, unknowns.rest, Pose::Fixed::at_rest) {}

    Equations equations() const {
        const Constraint& it = it_;
        switch (it.relation) {
        case Relation::along:
            return {{[&it](const Pose& pose) {
                return pose.chord(it.of[0].curve).along({-it.along.y(), it.along.x()});
            }}};
        case Relation::parallel:
            return {nearest_angle(turn(first(), second()), 0)};
        case Relation::perpendicular:
            return {nearest_angle(turn(first(), second()), pi / 2)};
        case Relation::tangent:
            return {tangency()};
        case Relation::equal:
            return {equality(first(), second())};
        case Relation::regular:
            return regularity();
        case Relation::concentric:
            return {{gap_along(Vec2::UnitX())}, {gap_along(Vec2::UnitY())}};
        case Relation::aligned:
        case Relation::centred:
            return {{gap_along(it.along)}};
        case Relation::flush:
            if (is_line(it.of[0])) {
                return {lying_on({first(), Entity::Part::from}), lying_on({first(), Entity::Part::to})};
            }
            return {lying_on(it.of[0])};
        case Relation::even:
            return {{[one = clearance(it.of[0], it.to[0]), other = clearance(it.of[1], it.to[1])](const Pose& pose) {
                return one(pose) - other(pose);
            }}};
        case Relation::angle:
            return {{size(), radians(it.value), true}};
        case Relation::distance:
        case Relation::radius:
        case Relation::diameter:
        case Relation::length:
        case Relation::extent:
        case Relation::place:
            return {{size(), it.value}};
        }
        return {};
    }

    /// What a dimension measures.
    Measure size() const {
        const Constraint& it = it_;
        switch (it.relation) {
        case Relation::distance:
            return it.along.isZero() ? separation(it.of[0], it.to[0]) : gap_along(it.along);
        case Relation::radius:
            return [&it](const Pose& pose) { return pose.radius(it.of[0].curve); };
        case Relation::diameter:
            return [&it](const Pose& pose) {
                if (it.along.isZero()) {
                    return pose.radius(it.of[0].curve) * 2;
                }
                return (it.of.empty() ? pose.reach(it.along) : pose.middle(it.of, it.along)) * 2 * it.along.sum();
            };
        case Relation::length:
            return [&it](const Pose& pose) { return pose.length(it.of[0].curve); };
        case Relation::angle:
            return opening();
        case Relation::extent:
            return [&it](const Pose& pose) { return pose.reach(it.along) + pose.reach(-it.along); };
        default:
            return [&it](const Pose& pose) { return pose.middle(it.of, it.along); };
        }
    }

    const Pose& rest() const { return rest_; }

private:
    CurveId first() const { return it_.of[0].curve; }
    CurveId second() const { return it_.to[0].curve; }
    const Curve& curve(CurveId id) const { return *unknowns_[id].rest; }
    bool is_line(const Entity& entity) const {
        return entity.part == Entity::Part::whole && std::holds_alternative<Line>(curve(entity.curve));
    }

    static Measure turn(CurveId from, CurveId to) {
        return [=](const Pose& pose) { return pose.chord(to).heading() - pose.chord(from).heading(); };
    }

    /// It is `angle`, or half a turn more, whichever it is nearer to at rest.
    Equation nearest_angle(const Measure& measure, double angle) const {
        return {measure, angle + pi * std::round((measure(rest_).value - angle) / pi), true};
    }

    Measure gap_along(const Vec2& way) const {
        return [&it = it_, way](const Pose& pose) { return pose.middle(it.to, way) - pose.middle(it.of, way); };
    }

    /// From a point, a centre or a line's middle to another, or square to a line.
    Measure separation(const Entity& one, const Entity& other) const {
        if (!is_line(one) && !is_line(other)) {
            return [=](const Pose& pose) { return (pose.point(other) - pose.point(one)).norm(); };
        }
        const Entity point = is_line(other) ? one : other;
        const CurveId line = is_line(other) ? other.curve : one.curve;
        return [=, side = sign_of(rest_.offset(point, line).value)](const Pose& pose) {
            return pose.offset(point, line) * side;
        };
    }

    /// As separation, but from the rim of a whole round curve.
    Measure clearance(const Entity& entity, const Entity& line) const {
        Measure apart = separation(entity, line);
        if (entity.part != Entity::Part::whole || !circle_of(curve(entity.curve))) {
            return apart;
        }
        return [=](const Pose& pose) { return apart(pose) - pose.radius(entity.curve); };
    }

    /// The angle that two lines enclose, seen from where they meet or would.
    Measure opening() const {
        const auto start = [&](CurveId id) { return point_at(curve(id), 0); };
        const auto way = [&](CurveId id) { return Vec2(point_at(curve(id), 1) - start(id)); };
        const double skew = cross(way(first()), way(second()));
        const Vec2 apart = start(second()) - start(first());
        const bool parallel = std::abs(skew) < 1e-9 * way(first()).norm() * way(second()).norm();
        const bool opposed =
            parallel ? way(first()).dot(way(second())) < 0
                     : (cross(apart, way(second())) / skew < 0.5) != (cross(apart, way(first())) / skew < 0.5);
        const Measure between = turn(first(), second());
        const double extra = opposed ? pi : 0;
        const double sense = sign_of(std::remainder(between(rest_).value + extra, 2 * pi));
        return [=](const Pose& pose) {
            Dual angle = (between(pose) + extra) * sense;
            angle.value = std::remainder(angle.value, 2 * pi);
            return angle;
        };
    }

    Equation equality(CurveId one, CurveId other) const {
        if (circle_of(curve(one))) {
            return {[=](const Pose& pose) { return pose.radius(one) - pose.radius(other); }};
        }
        return {[=](const Pose& pose) { return pose.length(one) - pose.length(other); }};
    }

    Equations regularity() const {
        Equations all;
        for (std::size_t i = 1; i < it_.of.size(); ++i) {
            const Measure corner = turn(it_.of[i - 1].curve, it_.of[i].curve);
            const double sense = sign_of(std::remainder(corner(rest_).value, 2 * pi));
            all.push_back({corner, sense * 2 * pi / static_cast<double>(it_.of.size()), true});
        }
        // That the polygon closes gives its last two sides their lengths.
        for (std::size_t i = 1; i + 2 < it_.of.size(); ++i) {
            all.push_back(equality(it_.of[i - 1].curve, it_.of[i].curve));
        }
        return all;
    }

    Equation lying_on(const Entity& point) const {
        const CurveId on = second();
        if (is_line({on})) {
            return {[=](const Pose& pose) { return pose.offset(point, on); }};
        }
        return {[=](const Pose& pose) { return (pose.point(point) - pose.point({on})).norm() - pose.radius(on); }};
    }

    Equation tangency() const {
        const auto joins = [&](CurveId a, CurveId b) {
            return unknowns_[a].to >= 0 && unknowns_[a].to == unknowns_[b].from;
        };
        if (joins(first(), second()) || joins(second(), first())) {
            const CurveId before = joins(first(), second()) ? first() : second();
            const CurveId after = before == first() ? second() : first();
            return nearest_angle(
                [=](const Pose& pose) {
                    return pose.heading(after, Entity::Part::from) - pose.heading(before, Entity::Part::to);
                },
                0);
        }
        if (is_line({first()}) || is_line({second()})) {
            return {is_line({first()}) ? clearance({second()}, {first()}) : clearance({first()}, {second()})};
        }
        const Measure apart = separation({first()}, {second()});
        const double one = rest_.radius(first()).value;
        const double other = rest_.radius(second()).value;
        const bool nested = apart(rest_).value < std::max(one, other);
        return {[=, a = first(), b = second()](const Pose& pose) {
            return apart(pose) - pose.radius(a) * (nested && one < other ? -1 : 1) -
                   pose.radius(b) * (nested && one >= other ? -1 : 1);
        }};
    }

    const Constraint& it_;
    const Unknowns& unknowns_;
    Pose rest_;
};

} // namespace

Dual Equation::residual(const Pose& pose) const {
    Dual found = measure(pose);
    found.value = is_angle ? std::remainder(found.value - target, 2 * pi) : found.value - target;
    return found;
}

double Equation::miss(const Pose& pose) const {
    const Dual off = residual(pose);
    return std::abs(off.value) / (is_angle ? std::max(off.gradient_norm(), 1e-12) : 1);
}

Equations equations_of(const Constraint& constraint, const Unknowns& unknowns) {
    return Lowering(constraint, unknowns).equations();
}

double value_at_rest(const Constraint& dimension, const Unknowns& unknowns) {
    const Lowering lowering(dimension, unknowns);
    const double value = lowering.size()(lowering.rest()).value;
    return dimension.relation == Relation::angle ? degrees(value) : value;
}

} // namespace trihedra::solver
