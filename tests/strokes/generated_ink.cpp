#include "generated_ink.hpp"

#include "strokes/measure.hpp"

namespace trihedra::test {

Points ellipse_path(const Vec2& centre, double x_radius, double y_radius, double from, double to) {
    constexpr int pieces = 720;
    Points path;
    for (int i = 0; i <= pieces; ++i) {
        const double angle = radians(from + (to - from) * i / pieces);
        path.emplace_back(centre.x() + x_radius * std::cos(angle), centre.y() + y_radius * std::sin(angle));
    }
    return path;
}

Points arc_path(const Vec2& centre, double radius, double from, double to) {
    return ellipse_path(centre, radius, radius, from, to);
}

Points polygon_path(int sides, double radius) {
    Points path;
    for (int i = 0; i <= sides; ++i) {
        path.emplace_back(radius * strokes::direction_at(2 * pi * i / sides));
    }
    return path;
}

Points chain(std::initializer_list<Points> paths) {
    Points whole;
    for (const Points& path : paths) {
        whole.insert(whole.end(), path.begin(), path.end());
    }
    return whole;
}

Points loft(const Points& path, std::size_t count) {
    return strokes::resample(path, count);
}

Points by_hand(const Points& path, unsigned seed, double wobble, std::size_t count) {
    Dice dice(seed);
    Points points = loft(path, count);
    const double size = strokes::extent(points);
    const double step = strokes::path_length(path) / size / (count - 1);
    // The arm sways slowly and widely, the wrist and fingers quickly and slightly.
    for (const double pace : {3.0, 7.0, 16.0}) {
        const Vec2 phase = dice.point(pi);
        const double amplitude = wobble * size * 4 / pace;
        for (std::size_t i = 0; i < count; ++i) {
            const double angle = pace * step * i;
            points[i] += amplitude * Vec2(std::sin(angle + phase.x()), std::sin(1.2 * angle + phase.y()));
        }
    }
    return points;
}

std::string kinds(const std::vector<Segment>& segments) {
    std::string names;
    for (const Segment& segment : segments) {
        names += names.empty() ? "" : " ";
        names += kind_name(segment.curve);
    }
    return names;
}

bool near(const Vec2& a, const Vec2& b, double tolerance) {
    return (a - b).norm() <= tolerance;
}

} // namespace trihedra::test
