// From typed values to the calls that recordings and the review protocol carry.
#pragma once

#include "editor/actions/actions.hpp"
#include "part/names.hpp"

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

Proposal propose_erasing(const std::vector<int>& strokes);

} // namespace trihedra
