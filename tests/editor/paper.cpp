#include "shorthands.hpp"

namespace trihedra::testing {
namespace {

/// Draws the strokes in any order and either direction, turned a little as paper is.
void draw_shuffled(Hand& hand, std::vector<Polyline3> strokes, double turn) {
    for (std::size_t i = strokes.size(); i > 1; --i) {
        std::swap(strokes[i - 1], strokes[static_cast<std::size_t>(hand.uniform(0, static_cast<double>(i) - 1e-6))]);
    }
    const Eigen::Rotation2Dd rotation(radians(turn + hand.uniform(-6, 6)));
    for (Polyline3& stroke : strokes) {
        if (hand.uniform(0, 1) < 0.5) {
            std::ranges::reverse(stroke);
        }
        for (Vec3& point : stroke) {
            point = hand.view().on_plane(rotation * point.head<2>());
        }
        hand.stroke(stroke);
    }
}

Vec3 heading(double angle, double length) {
    return length * Vec3(std::cos(radians(angle)), std::sin(radians(angle)), 0);
}

} // namespace

void draw_paper_cube(Hand& hand) {
    const bool square_on = hand.uniform(0, 1) < 0.6;
    const double mirror = hand.uniform(0, 1) < 0.3 ? -1 : 1;
    const Vec3 across =
        square_on ? heading(180, hand.uniform(85, 115)) : heading(hand.uniform(145, 168), hand.uniform(70, 100));
    const Vec3 back = square_on ? heading(hand.uniform(25, 58), hand.uniform(35, 70))
                                : heading(hand.uniform(12, 40), hand.uniform(70, 100));
    const Vec3 down = heading(-90, 100);
    const double perspective = hand.uniform(0, 0.07);

    // Bits 0, 1 and 2 step across, back and down from the near top corner.
    std::array<Vec3, 8> corners;
    for (int i = 0; i < 8; ++i) {
        const Vec3 flat = (i & 1) * across + (i >> 2 & 1) * down;
        Vec3& corner = corners[i];
        corner = (i & 2) != 0 ? Vec3(back + flat * (1 - perspective)) : flat;
        corner.x() = mirror * corner.x() + hand.uniform(-4, 4);
        corner.y() += hand.uniform(-4, 4);
    }
    using Routes = std::vector<std::vector<int>>;
    const std::array<Routes, 5> ways{Routes{{0, 1}, {1, 5}, {5, 4}, {4, 0}, {0, 2}, {1, 3}, {4, 6}, {3, 2}, {2, 6}},
                                     Routes{{1, 5, 4, 0, 1}, {1, 3, 2, 0}, {2, 6, 4}},
                                     Routes{{1, 5, 4, 0, 1}, {3, 7, 6, 2, 3}, {0, 2}, {1, 3}, {4, 6}, {5, 7}},
                                     Routes{{1, 5}, {1, 0, 4}, {5, 4}, {1, 3}, {0, 2}, {4, 6}, {3, 2, 6}},
                                     Routes{{1, 3, 2, 0, 1}, {1, 5, 4, 6, 2}, {0, 4}}};
    std::vector<Polyline3> strokes;
    for (const std::vector<int>& route : ways[static_cast<std::size_t>(hand.uniform(0, 4.999))]) {
        Polyline3& stroke = strokes.emplace_back();
        std::ranges::transform(route, std::back_inserter(stroke), [&](int corner) { return corners[corner]; });
    }
    draw_shuffled(hand, strokes, 0);
}

void draw_paper_cylinder(Hand& hand) {
    const double radius = 40;
    const double base_radius = radius * hand.uniform(0.88, 1.1);
    const Vec3 foot(hand.uniform(-4, 4), -hand.uniform(60, 190), 0);
    const Vec3 across = Vec3::UnitX();
    const Vec3 rise = Vec3::UnitY() * radius * hand.uniform(0.18, 0.75);
    const Vec3 base_rise = rise * hand.uniform(0.6, 1.15);

    std::vector<Polyline3> strokes;
    if (const double style = hand.uniform(0, 1); style < 0.6) {
        const double start = hand.uniform(0, 360);
        strokes.push_back(arc(Vec3::Zero(), radius * across, rise, start, start + hand.uniform(350, 390)));
    } else {
        // Two bows that meet in points.
        const Vec3 chord = radius * across / std::cos(radians(30));
        strokes.push_back(arc(-rise, chord, 2 * rise, 30, 150));
        strokes.push_back(arc(rise, chord, -2 * rise, 30, 150));
    }
    const Polyline3 left{-radius * across, foot - base_radius * across};
    const Polyline3 right{foot + base_radius * across, radius * across};
    const double style = hand.uniform(0, 1);
    const Polyline3 base = arc(foot, base_radius * across, base_rise, 180, style < 0.3 ? 540 : 360);
    if (style > 0.75) {
        strokes.push_back(joined({left, base, right}));
    } else {
        strokes.insert(strokes.end(), {left, right, base});
    }
    draw_shuffled(hand, strokes, hand.uniform(0, 1) < 0.7 ? 0 : hand.uniform(-100, 100));
}

} // namespace trihedra::testing
