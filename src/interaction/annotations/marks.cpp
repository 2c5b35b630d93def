#include "interaction/annotations/marks.hpp"

#include "sketch/check.hpp"

namespace trihedra {
namespace {

// In points.
constexpr float mark_size = 10;
constexpr double mark_stand_off = 15;
/// Across the feature. With less, its inferred relations would hide it, and show only from nearer.
constexpr double room_per_mark = 28;

std::string symbol_for(const Constraint& constraint) {
    const std::map<std::string_view, const char*> symbols{
        {"level", "H"},      {"upright", "V"}, {"slope", "/"},   {"parallel", "//"},  {"perpendicular", "90°"},
        {"tangent", "T"},    {"equal", "="},   {"regular", "*"}, {"concentric", "O"}, {"aligned", "··"},
        {"symmetric", "›‹"}, {"centred", "+"}, {"flush", "F"},   {"even", "E"}};
    return symbols.at(word_for(constraint));
}

/// On the curve that it is of, or at the joint of two.
Vec2 foot_of(const PlacedSketch& own, const Constraint& constraint) {
    if (constraint.of.empty()) {
        Bounds2 bounds;
        for (const Chain& chain : own.sketch.chains) {
            bounds.extend(exact_bounds(path_of(chain)));
        }
        return bounds.center() + constraint.along.cwiseProduct(bounds.sizes()) / 2;
    }
    // Of a chain of equal things, the last has a mark too.
    const Entity& entity = constraint.relation == Relation::equal && !constraint.uses_fixed_curves()
                               ? constraint.to.front()
                               : constraint.of.back();
    const Curve& curve = *own.sketch.find(entity.curve);
    if (entity.part == Entity::Part::from || entity.part == Entity::Part::to) {
        return own.place(entity);
    }
    return point_at(curve, constraint.relation == Relation::tangent ? 1 : 0.5);
}

} // namespace

std::vector<RelationMark> relation_marks(const Placed& placed, const Sight& sight, LabelLayout& layout) {
    std::vector<RelationMark> all;
    for (const PlacedSketch& own : placed.sketches) {
        const Frame plane = own.shown_plane(sight.towards_eye_from(own.plane.origin));
        for (std::size_t i = 0; i < own.sketch.constraints.size(); ++i) {
            if (const Constraint& it = own.sketch.constraints[i]; !it.is_dimension()) {
                all.push_back({it.name,
                               std::string(word_for(it)),
                               {symbol_for(it), on_plane(plane, foot_of(own, it)), mark_size},
                               it.is_stated(),
                               std::ranges::count(own.unmet, i) == 0});
            }
        }
    }
    if (placed.local.sizes().norm() < room_per_mark * static_cast<double>(all.size()) * layout.mm_per_point()) {
        std::erase_if(all, [](const RelationMark& mark) { return mark.holds && !mark.is_stated; });
    }
    std::ranges::stable_sort(all, {}, [](const RelationMark& mark) { return std::pair(mark.holds, !mark.is_stated); });
    std::vector<RelationMark> marks;
    for (RelationMark& mark : all) {
        const int rings = mark.holds && !mark.is_stated ? 2 : 5;
        for (int tried = 0; tried < 4 * rings; ++tried) {
            const Vec2 way = std::array<Vec2, 4>{{{0, 1}, {0, -1}, {1, 0}, {-1, 0}}}.at(tried % 4);
            const int ring = 1 + tried / 4;
            if (const Vec3 at = mark.chip.at + layout.step(way * mark_stand_off * ring);
                layout.take(at, mark.chip.text, mark_size)) {
                mark.chip.at = at;
                marks.push_back(std::move(mark));
                break;
            }
        }
    }
    return marks;
}

} // namespace trihedra
