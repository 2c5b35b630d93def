#pragma once

#include "base/result.hpp"
#include "geometry/polyline.hpp"
#include "part/feature.hpp"

namespace trihedra {

/// A feature with a stroke drawn into its profile. An open stroke that begins and ends on one loop takes the place of
/// the stretch that it runs beside, and a closed one is another loop. The points count as seen square on to the
/// profile.
Result<Feature> drawn_over(const Feature& feature, const Polyline3& stroke);

/// Whether a stroke ends about where it began.
bool closes(const Polyline3& stroke);

} // namespace trihedra
