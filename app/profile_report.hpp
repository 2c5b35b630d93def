#pragma once

#include "app/report.hpp"
#include "part/feature.hpp"

namespace trihedra {

/// The solved profile of an extruded feature in model space, where it was drawn. Null for any other feature.
Json profile_report(const Feature& feature);

} // namespace trihedra
