#pragma once

#include "strokes/tidy/relations.hpp"

namespace trihedra {

struct Tidied {
    std::vector<Curve> curves;        ///< one for each given, of the same kind and in the same order
    std::vector<InkRelation> kept;    ///< these now hold exactly
    std::vector<InkRelation> dropped; ///< each contradicted stronger ones, or would have distorted a curve
};

/// Moves curves as little as it can so that the relations hold, all together. Where they cannot, the weakest gives way.
/// The relations are those that infer_relations found among these curves, or any choice of them.
Tidied enforce_relations(std::span<const Curve> curves, std::span<const InkRelation> relations);

/// Infers relations and enforces them: ends that nearly meet do meet, lines that nearly follow one of `axes` (unit
/// vectors; the sign does not matter) do follow it, and so on. Returns one curve for each given, in the same order.
std::vector<Curve> tidy(std::span<const Curve> curves, std::span<const Vec2> axes);

} // namespace trihedra
