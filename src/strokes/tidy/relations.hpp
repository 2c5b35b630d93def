#pragma once

#include "geometry/curve.hpp"

#include <span>
#include <vector>

namespace trihedra {

enum class RelationKind {
    // Connections.
    joined,   ///< an end of the first curve meets an end of the second
    touching, ///< an end of the first curve lies on the second
    tangent,  ///< an end of the first curve lies on the second, or at its end, and runs along it there
    grazing,  ///< the first curve, a circle or an ellipse, is tangent to the second away from its ends
    // Properties of one curve.
    along_axis,  ///< a line, or an ellipse's major axis, follows `axis`
    end_on_axis, ///< an end of an arc lies along `axis` from its centre
    // Pairs. An ellipse's direction is that of its major axis.
    parallel,
    perpendicular,
    equal_length,
    concentric,
};

/// A point on one of a list of curves.
struct CurvePlace {
    std::size_t curve = 0;
    double at = 0; ///< as in point_at; 0 where a relation concerns the whole curve
};

/// Something that nearly holds in a drawing, and so was probably meant to.
struct InkRelation {
    RelationKind kind = RelationKind::joined;
    CurvePlace first, second; ///< the same, for a property of one curve
    double strength = 0;      ///< from 0 to 1: higher the more nearly it holds, and the more its kind matters
    Vec2 axis = Vec2::Zero(); ///< for a property of one curve
};

/// The relations among `curves`, strongest first; they may contradict each other. `axes` are the drawing's special
/// directions (unit vectors; the sign does not matter). Either axis of an ellipse may follow one. Tolerances are
/// shares of the curves' own sizes.
std::vector<InkRelation> infer_relations(std::span<const Curve> curves, std::span<const Vec2> axes);

} // namespace trihedra
