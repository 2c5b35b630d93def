// Sketches as documents store them, so a key that is written here must be read for good.
#pragma once

#include "part/intent.hpp"

#include <nlohmann/json_fwd.hpp>

namespace trihedra {

nlohmann::json encode(const Intent& intent);

/// Throws a std::exception unless the sketches are sound, and are made like the shape's cross sections.
Intent decode_intent(const nlohmann::json& json, const Shape& shape);

} // namespace trihedra
