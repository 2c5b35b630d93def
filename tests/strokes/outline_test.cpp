#include "generated_ink.hpp"

#include "strokes/outline/read_outline.hpp"

#include "support/catch.hpp"

namespace outline_test {

using namespace trihedra;
using namespace trihedra::test;

/// The initials of the curves of the likeliest reading, sorted: "aall" for a slot.
std::string spelling(const Path& path) {
    std::string initials;
    std::ranges::transform(path, std::back_inserter(initials), [](const Curve& curve) { return kind_name(curve)[0]; });
    std::ranges::sort(initials);
    return initials;
}

OutlineReading likeliest(const std::vector<Points>& strokes) {
    std::vector<InkRun> runs;
    std::ranges::transform(strokes, std::back_inserter(runs), [](const Points& points) { return InkRun{points}; });
    const std::vector<OutlineReading> readings = read_outline(runs);
    REQUIRE(!readings.empty());
    return readings.front();
}

Points rounded_rectangle(double radius) {
    return chain({arc_path({120 - radius, radius}, radius, -90, 0),
                  arc_path({120 - radius, 80 - radius}, radius, 0, 90),
                  arc_path({radius, 80 - radius}, radius, 90, 180),
                  arc_path({radius, radius}, radius, 180, 270),
                  {{120 - radius, 0}}});
}

const Points slot = chain({arc_path({100, 0}, 20, -90, 90), arc_path({0, 0}, 20, 90, 270), {{100, -20}}});
const Points thin_ell{{0, 0}, {100, 0}, {100, 5}, {5, 5}, {5, 80}, {0, 80}, {0, 0}};

TEST_CASE("flawless outlines keep their detail and their sizes") {
    const double radius = GENERATE(8.0, 20.0);
    const OutlineReading rounded = likeliest({by_hand(rounded_rectangle(radius), 1, 0, 400)});
    REQUIRE(spelling(rounded.path) == "aaaallll");
    CHECK(exact_bounds(rounded.path).sizes().isApprox(Vec2(120, 80), 0.01));
    for (const Curve& curve : rounded.path) {
        if (const auto* arc = std::get_if<Arc>(&curve)) {
            CHECK(arc->circle.radius == Approx(radius).epsilon(0.06));
        }
    }
    CHECK(rounded.wobble < 0.4);
}

TEST_CASE("a wobbling hand's outlines are read as the curves that were meant") {
    const unsigned seed = GENERATE(1U, 2U, 3U, 4U);
    const auto read = [&](const Points& path) { return spelling(likeliest({by_hand(path, seed, 0.003, 400)}).path); };
    CHECK(read(rounded_rectangle(20)) == "aaaallll");
    CHECK(read(slot) == "aall");
    CHECK(read(thin_ell) == "llllll");
    CHECK(read(polygon_path(3, 50)) == "lll");
    CHECK(read(polygon_path(6, 50)) == "llllll");
    CHECK(read(chain({arc_path({0, 0}, 40, -50, 230), {arc_path({0, 0}, 40, -50, 0).front()}})) == "al");
    CHECK(read(ellipse_path({0, 0}, 50, 43)) == "c");
    CHECK(read(ellipse_path({0, 0}, 50, 25)) == "e");
}

TEST_CASE("a free curve is a spline only where lines and arcs will not do") {
    Points blob;
    for (int degree = 0; degree <= 360; degree += 2) {
        const double angle = radians(degree);
        blob.emplace_back((60 + 18 * std::cos(3 * angle)) * Vec2(std::cos(angle), std::sin(angle)));
    }
    const OutlineReading reading = likeliest({by_hand(blob, 1, 0.002, 300)});
    CHECK(spelling(reading.path) == "s");
    CHECK(std::abs(signed_area(flatten(reading.path))) == Approx(pi * (3600 + 162)).epsilon(0.03));
}

TEST_CASE("gaps, overshoots and a second lap leave a rectangle, with its ends joined") {
    const std::vector<Points> strokes = GENERATE(
        std::vector<Points>{{{-8, 0}, {95, 0}}, {{100, -7}, {100, 66}}, {{106, 60}, {6, 60}}, {{0, 55}, {0, -5}}},
        std::vector<Points>{{{40, 0}, {100, 0}, {100, 60}, {0, 60}, {0, 1}, {70, 1}}},
        std::vector<Points>{{{0, 0}, {100, 0}, {100, 60}, {0, 60}, {0, 1}, {99, 1}, {99, 59}, {1, 59}, {1, 20}}});
    std::vector<Points> ink;
    std::ranges::transform(strokes, std::back_inserter(ink),
                           [](const Points& path) { return by_hand(path, 5, 0.002); });
    const OutlineReading reading = likeliest(ink);
    REQUIRE(reading.kind == OutlineKind::rectangle);
    CHECK(exact_bounds(reading.path).sizes().isApprox(Vec2(100, 60), 0.03));
    for (std::size_t i = 0; i < 4; ++i) {
        CHECK(near(point_at(reading.path[i], 1), point_at(reading.path[(i + 1) % 4], 0)));
    }
}

TEST_CASE("an outline's reading does not depend on its scale or its place") {
    Points ink = by_hand(slot, 2);
    const double scale = GENERATE(1e-2, 1e3);
    for (Vec2& point : ink) {
        point = scale * (point + Vec2(700, -300));
    }
    const OutlineReading reading = likeliest({ink});
    CHECK(spelling(reading.path) == "aall");
    CHECK(exact_bounds(reading.path).sizes().isApprox(scale * Vec2(140, 40), 0.03));
}

TEST_CASE("ink that encloses nothing is no outline") {
    for (const Points& points : {Points{}, Points{{1, 1}}, Points{{1, 1}, {1, 1}}, Points{{0, 0}, {50, 0}, {0, 0}}}) {
        CHECK(read_outline(std::vector{InkRun{points}}).empty());
    }
}

TEST_CASE("an open path keeps steps of a thirtieth of its length") {
    const Points shaft{{10, 0}, {10, 35}, {14, 35}, {14, 85}, {10, 85}, {10, 120}};
    CHECK(spelling(read_open_path(std::vector{InkRun{by_hand(shaft, 1, 0.001)}})) == "lllll");
    CHECK(spelling(read_open_path(std::vector{InkRun{by_hand({{0, 0}, {0, 120}}, 1, 0.006)}})) == "l");
}

} // namespace outline_test
