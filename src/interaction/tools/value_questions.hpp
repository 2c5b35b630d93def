#pragma once

#include "editor/presentation/status.hpp"
#include "interaction/annotations/placed.hpp"
#include "interaction/tools/tool.hpp"

namespace trihedra {

/// For a dimension that a feature has. Typing nothing for a stated one of a sketch removes it.
ValueQuestion question_for(const FeatureSummary& feature, const DimensionValue& value, bool is_stated, Unit unit);

/// For one that is offered.
ValueQuestion question_for(FeatureId feature, const SketchDimension& offered, Unit unit);

} // namespace trihedra
