#pragma once

#include "strokes/fitting/fit_stroke.hpp"

#include <random>
#include <string>

// Generated strokes: exact paths, and a hand that wobbles along them.
namespace trihedra::test {

using Points = std::vector<Vec2>;

/// Uniform numbers that are the same with every standard library.
class Dice {
public:
    explicit Dice(unsigned seed) : engine_(seed) {}
    double between(double low, double high) { return low + (high - low) * (engine_() / 4294967296.0); }
    Vec2 point(double reach) { return {between(-reach, reach), between(-reach, reach)}; }

private:
    std::mt19937 engine_;
};

/// Angles are in degrees.
Points ellipse_path(const Vec2& centre, double x_radius, double y_radius, double from = 0, double to = 360);
Points arc_path(const Vec2& centre, double radius, double from = 0, double to = 360);
Points polygon_path(int sides, double radius);
Points chain(std::initializer_list<Points> paths);

/// `count` evenly spaced samples.
Points loft(const Points& path, std::size_t count = 200);

/// The same with smooth wobble, whose amplitude is given as a share of the path's extent.
Points by_hand(const Points& path, unsigned seed, double wobble = 0.004, std::size_t count = 200);

/// The segments' kinds, separated by spaces.
std::string kinds(const std::vector<Segment>& segments);

/// Whether two points are within `tolerance` of each other.
bool near(const Vec2& a, const Vec2& b, double tolerance = 1e-6);

} // namespace trihedra::test
