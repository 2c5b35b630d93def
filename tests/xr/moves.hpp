#pragma once

#include "geometry/geometry.hpp"

#include <string>
#include <vector>

// Lines of script for what a person does. Points are in model space, for a model where it first appears to a wearer who
// stands at the stage's origin and faces -Z.
namespace trihedra::testing {

Vec3 on_stage(const Vec3& point);

/// Puts a pen's tip at a point.
std::string reach(const Vec3& point, const std::string& hand = "right");

std::string set(const std::string& input, double value, const std::string& hand = "right");
std::string click(const std::string& input, const std::string& hand = "right");

/// Draws through the points, a frame for each.
std::string stroke(const std::vector<Vec3>& points, const std::string& trigger = "trigger/value",
                   const std::string& hand = "right");

// With a hand's slight tremor.
std::vector<Vec3> line(const Vec3& from, const Vec3& to);
std::vector<Vec3> level_circle(const Vec3& centre, double radius);

/// Once round a level slot along X, of that length overall.
std::vector<Vec3> level_slot(const Vec3& centre, double length, double width);

/// Three edges from the near top corner of a block of 160 × 120 × 40 that stands on the origin.
std::string block_strokes();

} // namespace trihedra::testing
