#include "moves.hpp"

#include <fmt/format.h>

namespace trihedra::testing {
namespace {

constexpr double tip_ahead_of_aim = 0.03; ///< m
constexpr double pen_yaw = 40;            ///< degrees inwards
constexpr double pen_pitch = -25;

Vec3 tremor(int step) {
    return 0.3 * Vec3(std::sin(step * 0.9), std::sin(step * 0.7), std::sin(step * 1.1));
}

} // namespace

Vec3 on_stage(const Vec3& point) {
    const Vec3 turned((point.x() + point.y()) / std::sqrt(2), point.z(), (point.x() - point.y()) / std::sqrt(2));
    return Vec3(0, 1.6 - 0.23, -0.45) + turned / 1000;
}

std::string reach(const Vec3& point, const std::string& hand) {
    const double yaw = hand == "right" ? pen_yaw : -pen_yaw;
    const Vec3 pointing = Eigen::AngleAxisd(radians(yaw), Vec3::UnitY()) *
                          (Eigen::AngleAxisd(radians(pen_pitch), Vec3::UnitX()) * -Vec3::UnitZ());
    const Vec3 aim = on_stage(point) - tip_ahead_of_aim * pointing;
    return fmt::format("pose {} {:.6f} {:.6f} {:.6f} {} {}\nframes 1\n", hand, aim.x(), aim.y(), aim.z(), yaw,
                       pen_pitch);
}

std::string set(const std::string& input, double value, const std::string& hand) {
    return fmt::format("input {} {} {}\nframes 1\n", hand, input, value);
}

std::string click(const std::string& input, const std::string& hand) {
    return set(input, 1, hand) + set(input, 0, hand);
}

std::string stroke(const std::vector<Vec3>& points, const std::string& trigger, const std::string& hand) {
    std::string script = reach(points.front(), hand) + set(trigger, 1, hand);
    for (std::size_t i = 1; i < points.size(); ++i) {
        script += reach(points[i], hand);
    }
    return script + set(trigger, 0, hand);
}

std::vector<Vec3> line(const Vec3& from, const Vec3& to) {
    constexpr int steps = 16;
    std::vector<Vec3> points;
    for (int step = 0; step <= steps; ++step) {
        points.emplace_back(from + (to - from) * step / steps + tremor(step));
    }
    return points;
}

std::vector<Vec3> level_circle(const Vec3& centre, double radius) {
    constexpr int steps = 32;
    std::vector<Vec3> points;
    for (int step = 0; step <= steps; ++step) {
        const double angle = 2 * pi * step / steps;
        points.emplace_back(centre + radius * Vec3(std::cos(angle), std::sin(angle), 0) + tremor(step));
    }
    return points;
}

std::vector<Vec3> level_slot(const Vec3& centre, double length, double width) {
    const double half = (length - width) / 2;
    std::vector<Vec3> points;
    for (const double side : {1, -1}) {
        const std::vector<Vec3> straight =
            line(centre + side * Vec3(-half, -width / 2, 0), centre + side * Vec3(half, -width / 2, 0));
        points.insert(points.end(), straight.begin(), straight.end());
        for (int step = 1; step < 12; ++step) {
            points.emplace_back(centre + side * Vec3(half + width / 2 * std::sin(step * pi / 12),
                                                     -width / 2 * std::cos(step * pi / 12), 0));
        }
    }
    points.push_back(points.front());
    return points;
}

std::string block_strokes() {
    const Vec3 corner(80, -60, 40);
    return stroke(line(corner, {-80, -60, 40})) + stroke(line(corner, {80, 60, 40})) +
           stroke(line(corner, {80, -60, 0}));
}

} // namespace trihedra::testing
