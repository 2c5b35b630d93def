#include "strokes/tidy/relations.hpp"

#include "strokes/measure.hpp"
#include "strokes/tidy/connections.hpp"

namespace trihedra {
namespace {

using namespace strokes;

/// A hand misses a direction that it aims at by up to this, and the direction of other ink by a little less.
constexpr double axis_tolerance = radians(12);
constexpr double pair_tolerance = radians(8);
/// Lengths within this share of each other look the same.
constexpr double length_tolerance = 0.05;
/// Centres within this share of the smaller radius look the same.
constexpr double centre_tolerance = 0.25;

// The plainer a flaw is to see, the more its relation matters. Connections come before all of these.
constexpr double axis_importance = 0.75;
constexpr double concentric_importance = 0.6;
constexpr double parallel_importance = 0.5;
constexpr double perpendicular_importance = 0.45;
constexpr double length_importance = 0.3;
constexpr double arc_end_importance = 0.25;

/// Keeps the strongest of some alternatives, if any of them holds at all.
class Strongest {
public:
    void offer(const InkRelation& relation) { best_ = relation.strength > best_.strength ? relation : best_; }
    void add_to(std::vector<InkRelation>& relations) const {
        if (best_.strength > 0) {
            relations.push_back(best_);
        }
    }

private:
    InkRelation best_;
};

double alignment(double importance, const Vec2& a, const Vec2& b, double tolerance) {
    return relation_strength(importance, cross(a, b), std::sin(tolerance));
}

void add_properties(std::vector<InkRelation>& relations, const Curve& curve, std::size_t index,
                    std::span<const Vec2> axes) {
    const std::optional<Ellipse> ellipse = ellipse_of(curve);
    if (const std::optional<Vec2> direction = direction_of(curve)) {
        Strongest along;
        const auto offer = [&](const Vec2& axis) {
            along.offer({RelationKind::along_axis,
                         {index},
                         {index},
                         alignment(axis_importance, *direction, axis, axis_tolerance),
                         axis});
        };
        for (const Vec2& axis : axes) {
            offer(axis);
            if (ellipse) {
                offer(quarter_turned(axis));
            }
        }
        along.add_to(relations);
    }
    if (!ellipse || is_closed(curve)) {
        return;
    }
    for (const CurvePlace& end : {CurvePlace{index, 0}, CurvePlace{index, 1}}) {
        const Vec2 spoke = (point_at(curve, end.at) - ellipse->centre).normalized();
        Strongest on_axis;
        for (const Vec2& axis : axes) {
            on_axis.offer({RelationKind::end_on_axis, end, end,
                           alignment(arc_end_importance, spoke, axis, pair_tolerance), axis});
        }
        on_axis.add_to(relations);
    }
}

double pair_strength(RelationKind kind, const Curve& a, const Curve& b) {
    if (kind == RelationKind::concentric) {
        const std::optional<Ellipse> first = ellipse_of(a);
        const std::optional<Ellipse> second = ellipse_of(b);
        if (!first || !second) {
            return 0;
        }
        // Loops of one size that lie a little apart are the two ends of a short cylinder.
        const double tolerance =
            std::min(centre_tolerance * std::min(first->major, second->major), std::abs(first->major - second->major));
        return relation_strength(concentric_importance, (first->centre - second->centre).norm(), tolerance);
    }
    if (kind == RelationKind::equal_length) {
        if (!std::holds_alternative<Line>(a) || !std::holds_alternative<Line>(b)) {
            return 0;
        }
        const double first = chord_of(a).norm();
        const double second = chord_of(b).norm();
        return relation_strength(length_importance, first - second, length_tolerance * std::min(first, second));
    }
    const std::optional<Vec2> first = direction_of(a);
    const std::optional<Vec2> second = direction_of(b);
    if (!first || !second) {
        return 0;
    }
    return kind == RelationKind::parallel
               ? alignment(parallel_importance, *first, *second, pair_tolerance)
               : alignment(perpendicular_importance, *first, quarter_turned(*second), pair_tolerance);
}

/// One partner of each kind among the earlier curves is enough: the rest follows from theirs.
void add_pairs(std::vector<InkRelation>& relations, std::span<const Curve> curves, std::size_t later) {
    using enum RelationKind;
    for (const RelationKind kind : {parallel, perpendicular, equal_length, concentric}) {
        Strongest partner;
        for (std::size_t earlier = 0; earlier < later; ++earlier) {
            partner.offer({kind, {earlier}, {later}, pair_strength(kind, curves[earlier], curves[later])});
        }
        partner.add_to(relations);
    }
}

} // namespace

std::vector<InkRelation> infer_relations(std::span<const Curve> curves, std::span<const Vec2> axes) {
    const UnitFrame frame(curves);
    if (!frame.has_extent()) {
        return {};
    }
    const std::vector<Curve> unit = frame.to_unit(curves);
    std::vector<InkRelation> relations = infer_connections(unit);
    for (std::size_t i = 0; i < unit.size(); ++i) {
        add_properties(relations, unit[i], i, axes);
        add_pairs(relations, unit, i);
    }
    std::ranges::stable_sort(relations, std::greater(), &InkRelation::strength);
    return relations;
}

} // namespace trihedra
