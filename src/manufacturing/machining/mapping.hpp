#pragma once

#include "manufacturing/machining/plan.hpp"
#include "modeling/regenerate.hpp"

namespace trihedra::manufacturing {

/// The plan for a part that is taken as a whole, as the first feature is.
Plan map_base(const TopoDS_Shape& part, int feature, const Booleans& booleans);

/// The plan with one more design feature, in which only the cuts near that feature are touched.
Plan map_feature(const Plan& before, const Feature& feature, const Regenerated& regenerated, const Booleans& booleans);

} // namespace trihedra::manufacturing
