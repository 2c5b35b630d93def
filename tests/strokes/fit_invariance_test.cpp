#include "generated_ink.hpp"
#include "strokes/measure.hpp"
#include "support/catch.hpp"

using namespace trihedra;
using namespace trihedra::test;

namespace {

struct Shape {
    Points path;
    std::string reading; ///< the same in both directions
};

Shape shape_for(unsigned seed) {
    const std::vector<Shape> shapes{
        {{{0, 0}, {100, 0}}, "line"},
        {{{0, 30}, {20, 0}, {80, 90}}, "line line"},
        {polygon_path(3, 50), "line line line"},
        {{{0, 0}, {100, 0}, {100, 25}, {30, 25}, {30, 70}, {0, 70}, {0, 0}}, "line line line line line line"},
        {arc_path({0, 0}, 50, 0, 200), "arc"},
        {arc_path({0, 0}, 50, 0, 380), "circle"},
        {ellipse_path({0, 0}, 50, 29, 20, 390), "ellipse"},
        {ellipse_path({0, 0}, 50, 20, 0, 230), "elliptical_arc"},
        {chain({{{0, 0}}, arc_path({0, 0}, 60, 0, 120), {{0, 0}}}), "line arc line"},
    };
    return shapes[seed % shapes.size()];
}

void check_well_formed(const Points& ink, const std::vector<double>& times = {}) {
    bool well_formed = true;
    for (const Segment& segment : fit_stroke(ink, times)) {
        well_formed = well_formed && strokes::is_finite(segment.curve) &&
                      std::ranges::all_of(segment.samples, [&](std::size_t sample) { return sample < ink.size(); });
    }
    CHECK(well_formed);
}

} // namespace

TEST_CASE("scale, position and rotation move the curves and change nothing else") {
    const unsigned seed = GENERATE(range(0U, 36U));
    CAPTURE(seed);
    Dice dice(seed);
    const double scale = std::pow(10, dice.between(-6, 6));
    const Eigen::Affine2d move =
        Eigen::Scaling(scale) * Eigen::Translation2d(dice.point(1e4)) * Eigen::Rotation2Dd(dice.between(-pi, pi));
    const Points ink = by_hand(shape_for(seed).path, seed);
    Points moved_ink = ink;
    for (Vec2& point : moved_ink) {
        point = move * point;
    }

    const std::vector<Segment> segments = fit_stroke(ink);
    const std::vector<Segment> moved = fit_stroke(moved_ink);
    REQUIRE(kinds(segments) == shape_for(seed).reading);
    REQUIRE(kinds(moved) == kinds(segments));
    for (std::size_t i = 0; i < segments.size(); ++i) {
        const Vec2 middle = move.inverse() * point_at(moved[i].curve, 0.5);
        CHECK(strokes::rms_distance(Points{middle}, segments[i].curve) < 0.1);
    }
}

TEST_CASE("direction, sample rate and a faulty clock do not change the reading") {
    const unsigned seed = GENERATE(range(0U, 36U));
    const std::size_t count = GENERATE(60, 250, 3000);
    CAPTURE(seed, count);
    const Shape shape = shape_for(seed);
    Points ink = by_hand(shape.path, seed, 0.004, count);
    CHECK(kinds(fit_stroke(ink)) == shape.reading);

    std::ranges::reverse(ink);
    CHECK(kinds(fit_stroke(ink)) == shape.reading);

    // Samples come in batches of three with one time, and now and then the clock steps back.
    std::vector<double> times;
    for (std::size_t i = 0; i < count; ++i) {
        times.push_back(5.0 * (i - i % 3) - (i % 17 == 16 ? 40 : 0));
    }
    CHECK(kinds(fit_stroke(ink, times)) == shape.reading);
    CHECK(kinds(fit_stroke(ink, std::vector<double>(count, 7))) == shape.reading);
}

TEST_CASE("a device's jitter and pixel grid do not change the reading") {
    const unsigned seed = GENERATE(range(0U, 18U));
    CAPTURE(seed);
    Dice dice(seed);
    Points ink = by_hand(shape_for(seed).path, seed, 0.004, 500);
    for (Vec2& point : ink) {
        point = (point + dice.point(0.4)).array().round();
    }
    CHECK(kinds(fit_stroke(ink)) == shape_for(seed).reading);
}

TEST_CASE("any finite ink gives finite curves") {
    const unsigned seed = GENERATE(range(0U, 200U));
    CAPTURE(seed);
    Dice dice(seed);
    const double scale = std::array{1.0, 1e-310, 1e308, 1e150}[seed % 4];
    Points ink;
    std::vector<double> times;
    Vec2 at = Vec2::Zero();
    for (int i = 0; i < static_cast<int>(seed % 7 == 0 ? 400 : seed % 13); ++i) {
        // Jumps, a random walk, and a coarse grid on which points repeat and the pen doubles back exactly.
        at = seed % 3 == 0   ? dice.point(1)
             : seed % 3 == 1 ? Vec2(0.9 * at + dice.point(0.1))
                             : Vec2(dice.point(1).array().round());
        ink.emplace_back(scale * at);
        times.push_back(scale * dice.between(-1, 1));
    }
    check_well_formed(ink, times);
}

TEST_CASE("a hundred thousand points are read") {
    CHECK(kinds(fit_stroke(by_hand(polygon_path(4, 50), 1, 0.004, 100'000))) == "line line line line");
    Dice dice(1);
    Points noise(100'000);
    std::ranges::generate(noise, [&] { return dice.point(1); });
    check_well_formed(noise);
}
