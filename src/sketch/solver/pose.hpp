#pragma once

#include "sketch/sketch.hpp"
#include "sketch/solver/dual.hpp"

#include <map>

namespace trihedra::solver {

using Values = std::vector<double>;

/// The numbers that place a sketch's curves, all in mm. Neighbours share a corner. An arc is its ends and its sweep, so
/// that it cannot turn inside out unnoticed. Ellipses and splines keep their form, and follow their ends or centre.
class Unknowns {
public:
    struct Slot {
        CurveId id;
        const Curve* rest = nullptr;
        const Curve* now = nullptr; ///< of a fixed curve only
        Chain::Use use = Chain::Use::open;
        int from = -1, to = -1, centre = -1; ///< each the index of an x, which its y follows
        int bend = -1;                       ///< a circle's radius, or an arc's sweep times `sweep_scale`
        double sweep_scale = 0;
    };

    /// The sketch must outlive this.
    explicit Unknowns(const Sketch& of);

    const Slot& operator[](CurveId id) const { return slots_[index_.at(id)]; }
    /// The sketch's own curves, in order.
    std::span<const Slot> own() const { return std::span(slots_).first(own_count_); }

    Curve curve(const Slot& slot, const Values& values) const;
    std::vector<Chain> chains(const Values& values) const;

    const Sketch& sketch;
    Values rest;
    double size = 0; ///< across all the curves

private:
    int add(const Vec2& point);

    std::vector<Slot> slots_;
    std::map<CurveId, std::size_t> index_;
    std::size_t own_count_ = 0;
};

/// Measures of a sketch whose unknowns have some values.
class Pose {
public:
    enum class Fixed { at_rest, now };

    Pose(const Unknowns& unknowns, const Values& values, Fixed fixed)
        : unknowns_(unknowns), values_(values), fixed_(fixed) {}

    DualVec point(const Entity& entity) const;
    DualVec chord(CurveId id) const;
    Dual radius(CurveId id) const;
    Dual sweep(CurveId id) const;
    Dual length(CurveId id) const;
    /// The way in which a curve runs at its start or its end.
    Dual heading(CurveId id, Entity::Part end) const;
    /// Positive to the left of the line.
    Dual offset(const Entity& entity, CurveId line) const;
    /// How far the outlines go in a direction.
    Dual reach(const Vec2& way) const;
    /// Of the entities, or of the outlines if there are none.
    Dual middle(std::span<const Entity> entities, const Vec2& way) const;

private:
    DualVec variable(int index) const;
    const Curve& fixed_curve(const Unknowns::Slot& slot) const { return fixed_ == Fixed::now ? *slot.now : *slot.rest; }
    Dual reach_of(const Unknowns::Slot& slot, const Curve& curve, const Vec2& way) const;

    const Unknowns& unknowns_;
    const Values& values_;
    Fixed fixed_;
    mutable std::vector<std::pair<Vec2, Dual>> reaches_;
    mutable std::vector<Curve> curves_; ///< of the sketch's own slots, once a reach has needed them
};

} // namespace trihedra::solver
