#pragma once

#include "app/report.hpp"
#include "part/feature.hpp"

namespace trihedra {

/// An object with a feature's solved sketches in model space: "profile" for an extruded one, "sections" for any other.
Json sketch_report(const Feature& feature);

} // namespace trihedra
