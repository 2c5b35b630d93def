// Shapes, and the values that they share with features, as documents store them.
#pragma once

#include "part/feature_json.hpp"

namespace trihedra::stored {

using Json = nlohmann::json;

Json encode_face(const FaceName& name);
Json encode_shape(Shape shape);
Vec3 decode_direction(const Json& json);
FeatureId decode_id(const Json& json);
FaceName decode_face(const Json& json);
Shape decode_shape(const Json& json);
Json encode2(const Vec2& point);
Vec2 decode2(const Json& json);
void require(bool holds, const char* what);

} // namespace trihedra::stored
