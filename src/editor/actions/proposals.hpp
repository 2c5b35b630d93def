// From typed values to the calls that recordings and the review protocol carry.
#pragma once

#include "editor/actions/actions.hpp"
#include "geometry/polyline.hpp"
#include "part/names.hpp"
#include "sketch/sketch.hpp"

namespace trihedra {

/// What one gesture or dialog asks for: one action, and so one step to undo.
struct Proposal {
    Action action;
    Arguments arguments;
};

struct DimensionInput {
    DimensionId id;
    std::string expression;
};

/// All the values hold together, or none is set.
Proposal propose_values(FeatureId feature, const std::vector<DimensionInput>& inputs);

/// Sets a dimension and moves the feature `by` so much, as dragging one of its faces does.
Proposal propose_stretch(FeatureId feature, const DimensionId& dimension, double value, const Vec3& by);

/// What a dimension or a relation is on: one entity of a sketch, or that and another, or that and a place on the part.
struct Operands {
    std::optional<Entity> of, to;
    std::optional<Vec3> part, along;
};

/// Without a kind, it is the length of the pull.
Proposal propose_dimension(FeatureId feature, std::optional<Relation> kind, const Operands& operands,
                           const std::string& expression);

/// `kind` is one of the choices of Action::relate.
Proposal propose_relation(FeatureId feature, std::string_view kind, const Operands& operands);
Proposal propose_removal(FeatureId feature, const std::string& constraint);
Proposal propose_drag(FeatureId feature, const Entity& entity, const Vec3& to);
Proposal propose_drawing_over(FeatureId feature, const Polyline3& stroke);

Proposal propose_erasing(const std::vector<int>& strokes);

} // namespace trihedra
