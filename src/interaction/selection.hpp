#pragma once

#include "interaction/annotations/dimension_lines.hpp"
#include "interaction/annotations/marks.hpp"
#include "part/picking.hpp"

namespace trihedra {

/// A curve or a point of one of the selected feature's sketches.
struct SketchPick {
    std::size_t section = 0;
    Entity entity;
    Vec3 at; ///< where it was pointed at

    bool operator==(const SketchPick& other) const { return entity == other.entity; }
};

/// What is written round the selected feature.
struct Annotations {
    std::vector<DimensionLine> dimensions;
    std::vector<RelationMark> marks;
    LabelLayout room; ///< that these leave
};

/// The feature that a seat has selected, as its tools share it.
class Selection {
public:
    Selection(Placed feature, std::optional<Hit> hit, const Sight& sight, Unit unit)
        : placed(std::move(feature)), at(std::move(hit)), sight_(sight), unit_(unit) {}

    void look(const Sight& sight, Unit unit);
    const Annotations& annotations();

    /// The corner or the centre near the pointer, or else the curve.
    std::optional<SketchPick> pick_under(const Pointer& pointer) const;
    Frame shown_plane(std::size_t section) const;

    Placed placed;
    std::optional<Hit> at; ///< unless it was picked from a list, or has changed since
    std::optional<SketchPick> picked;
    bool is_changing = false; ///< a drag shows its ghost, which its annotations are not of

private:
    Sight sight_;
    Unit unit_;
    std::optional<Annotations> annotations_;
};

} // namespace trihedra
