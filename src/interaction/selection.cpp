#include "interaction/selection.hpp"

namespace trihedra {
namespace {

// In points.
constexpr double point_reach = 8;
constexpr double curve_reach = 6;

} // namespace

void Selection::look(const Sight& sight, Unit unit) {
    if (sight.towards_eye != sight_.towards_eye || sight.eye != sight_.eye || sight.point_size != sight_.point_size ||
        unit != unit_) {
        annotations_.reset();
    }
    sight_ = sight;
    unit_ = unit;
}

const Annotations& Selection::annotations() {
    if (!annotations_) {
        LabelLayout room = layout_around(placed, sight_);
        std::vector<DimensionLine> dimensions = dimension_lines(placed, sight_, unit_, room);
        std::vector<RelationMark> marks = relation_marks(placed, sight_, room);
        annotations_ = {std::move(dimensions), std::move(marks), std::move(room)};
    }
    return *annotations_;
}

Frame Selection::shown_plane(std::size_t section) const {
    const PlacedSketch& own = placed.sketches[section];
    return own.shown_plane(sight_.towards_eye_from(own.plane.origin));
}

std::optional<SketchPick> Selection::pick_under(const Pointer& pointer) const {
    std::optional<SketchPick> best;
    double best_share = 1; // of its reach
    for (std::size_t section = 0; section < placed.sketches.size(); ++section) {
        const PlacedSketch& own = placed.sketches[section];
        const Frame plane = shown_plane(section);
        const auto consider = [&](const Entity& entity, const Vec3& point) {
            const bool is_point = entity.part != Entity::Part::whole;
            const double share =
                pointer.miss(point) / sight_.mm_per_point(point) / (is_point ? point_reach : curve_reach);
            // A point within reach wins over the curves that end in it.
            if (const double rank = share - (is_point && entity.part != Entity::Part::centre ? 1 : 0);
                share < 1 && rank < best_share) {
                best_share = rank;
                best = {section, entity, point};
            }
        };
        for (const Chain& chain : own.sketch.chains) {
            for (const auto& [id, curve, role] : chain.curves) {
                const Entity point{id, is_closed(curve) ? Entity::Part::centre : Entity::Part::from};
                consider(point, on_plane(plane, own.place(point)));
                if (const Entity centre{id, Entity::Part::centre}; std::holds_alternative<Arc>(curve)) {
                    consider(centre, on_plane(plane, own.place(centre)));
                }
                const std::vector<Vec2> points = own.only_places ? std::vector<Vec2>() : flatten(curve);
                for (std::size_t i = 1; i < points.size(); ++i) {
                    consider({id}, pointer.nearest_on(on_plane(plane, points[i - 1]), on_plane(plane, points[i])));
                }
            }
        }
    }
    return best;
}

} // namespace trihedra
