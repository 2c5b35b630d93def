#pragma once

#include "part/feature.hpp"

#include <nlohmann/json_fwd.hpp>

// Features as documents store them, so a key that is written here must be read for good.
// The readers throw a std::exception on anything that no writer would have made.
namespace trihedra {

nlohmann::json encode(const Vec3& point);
nlohmann::json encode(const Curve& curve);
nlohmann::json encode(const Feature& feature);

double decode_number(const nlohmann::json& json);
Vec3 decode_point(const nlohmann::json& json);
Curve decode_curve(const nlohmann::json& json);
Feature decode_feature(const nlohmann::json& json);

} // namespace trihedra
