#include "strokes/merge.hpp"

#include "generated_ink.hpp"
#include "strokes/measure.hpp"
#include "support/catch.hpp"

using namespace trihedra;
using namespace trihedra::test;

namespace {

std::vector<MergedCurve> merged(const std::vector<Points>& paths, unsigned seed = 0, double wobble = 0.003) {
    std::vector<FittedStroke> strokes;
    for (const Points& path : paths) {
        const Points ink = by_hand(path, 10 * seed + strokes.size(), wobble, 100);
        strokes.push_back({ink, fit_stroke(ink)});
    }
    return merge_strokes(strokes);
}

template <typename Kind>
Kind only(const std::vector<MergedCurve>& curves) {
    REQUIRE(curves.size() == 1);
    INFO(kind_name(curves[0].curve));
    REQUIRE(std::holds_alternative<Kind>(curves[0].curve));
    return std::get<Kind>(curves[0].curve);
}

/// Two arcs from (-50, 0) to (50, 0) that bulge by 21.
Points upper_arc() {
    return arc_path({0, -50}, 50 * std::sqrt(2), 135, 45);
}

Points lower_arc(double drop = 0) {
    return arc_path({0, 50 - drop}, 50 * std::sqrt(2), 225, 315);
}

} // namespace

TEST_CASE("overtraced lines are one, running the way of the first") {
    const auto curves = merged({{{90, 0}, {0, 1}}, {{10, -1}, {100, 2}}, {{30, 1}, {70, 0}}}, GENERATE(range(0U, 5U)));
    const auto line = only<Line>(curves);
    CHECK(near(line.from, {100, 1}, 2));
    CHECK(near(line.to, {0, 0}, 2));
    CHECK(curves[0].sources == std::vector<SegmentId>{{0, 0}, {1, 0}, {2, 0}});
}

TEST_CASE("an edge drawn in several strokes is one, unless another edge leaves from the joint") {
    const unsigned seed = GENERATE(range(0U, 5U));
    const auto line = only<Line>(merged({{{0, 0}, {50, 0}}, {{150, 0}, {98, 1}}, {{54, 1}, {102, 0}}}, seed));
    CHECK(near(line.to, {150, 0}, 2));
    CHECK(merged({{{0, 0}, {50, 0}}, {{51, 0}, {100, 0}}, {{50, 1}, {50, 40}}}, seed).size() == 3);
    CHECK(merged({{{0, 0}, {40, 0}}, {{60, 0}, {100, 0}}}, seed).size() == 2);
}

TEST_CASE("one side of a polygon can be overtraced, and the others keep their curves") {
    const Points outline = loft({{0, 0}, {100, 0}, {100, 60}, {0, 60}, {0, 0}});
    const Points again = loft({{101, 2}, {99, 58}});
    const std::vector<FittedStroke> strokes{{outline, fit_stroke(outline)}, {again, fit_stroke(again)}};
    const std::vector<MergedCurve> curves = merge_strokes(strokes);
    REQUIRE(curves.size() == 4);
    CHECK(curves[1].sources == std::vector<SegmentId>{{0, 1}, {1, 0}});
    CHECK(curves[2].curve == strokes[0].segments[2].curve);
}

TEST_CASE("an ellipse drawn twice, or in several strokes, is one") {
    const unsigned seed = GENERATE(range(0U, 5U));
    const auto part = [](double from, double to) { return ellipse_path({0, 0}, 50, 29, from, to); };
    for (const auto& paths :
         {std::vector{part(0, 360), ellipse_path({1, 1}, 51, 28)}, std::vector{part(0, 180), part(355, 185)},
          std::vector{part(90, 220), part(210, 330), part(335, 450)}, std::vector{part(0, 360), part(-60, 60)}}) {
        CAPTURE(seed, paths.size(), paths[1][0].x());
        const auto ellipse = only<Ellipse>(merged(paths, seed));
        CHECK(ellipse.major == Approx(50).margin(2));
        CHECK(ellipse.minor == Approx(29).margin(2));
    }
}

TEST_CASE("an arc that is carried on stays an arc") {
    const auto arc = only<Arc>(merged({arc_path({0, 0}, 50, 200, 100), arc_path({0, 0}, 50, 0, 105)}));
    CHECK(near(point_at(arc, 0), 50 * strokes::direction_at(radians(200)), 2));
    CHECK(degrees(arc.sweep) == Approx(-200).margin(6));
}

TEST_CASE("two opposed arcs that meet in points are a cylinder's top, and its base stays apart") {
    const unsigned seed = GENERATE(range(0U, 5U));
    const double height = GENERATE(12.0, 80.0);
    CAPTURE(seed, height);
    const auto curves = merged(
        {upper_arc(), lower_arc(height), {{-50, 0}, {-50, -height}}, {{50, 0}, {50, -height}}, lower_arc()}, seed);
    REQUIRE(curves.size() == 4);
    CHECK(curves[0].sources == std::vector<SegmentId>{{0, 0}, {4, 0}});
    const auto top = std::get<Ellipse>(curves[0].curve);
    CHECK(top.major == Approx(48).margin(3));
    CHECK(top.minor == Approx(20).margin(2));
}

TEST_CASE("edges that are close but distinct stay apart") {
    const unsigned seed = GENERATE(range(0U, 5U));
    CAPTURE(seed);
    CHECK(merged({{{0, 0}, {100, 0}}, {{0, 4}, {100, 4}}}, seed).size() == 2);
    CHECK(merged({arc_path({0, 0}, 50), arc_path({0, 0}, 45)}, seed).size() == 2);
    CHECK(merged({ellipse_path({0, 0}, 50, 29), ellipse_path({0, -12}, 50, 29, 180, 360)}, seed).size() == 2);
    CHECK(merged({ellipse_path({0, 0}, 50, 29), ellipse_path({0, -12}, 50, 29)}, seed).size() == 2);
    CHECK(merged({{{0, 0}, {100, 0}}, {{0, 0}, {100, 20}}}, seed).size() == 2);
    CHECK(merged({arc_path({0, 0}, 20, 180, 0), arc_path({40, 0}, 20, 180, 360)}, seed).size() == 2);
    CHECK(merged({{{0, -20}, {60, -20}}, arc_path({60, 0}, 20, -90, 90)}, seed).size() == 2);
}

TEST_CASE("the end of a very thin wall shows that it has two edges") {
    CHECK(merged({{{0, 0}, {100, 0}}, {{0, 1.5}, {100, 1.5}}}, 0, 0).size() == 1);
    CHECK(merged({{{0, 0}, {100, 0}}, {{0, 1.5}, {100, 1.5}}, {{100, 0}, {100, 1.5}}}, 0, 0).size() == 3);
}

TEST_CASE("every segment of any drawing is the source of one finite curve") {
    const unsigned seed = GENERATE(range(0U, 20U));
    CAPTURE(seed);
    Dice dice(seed);
    std::vector<FittedStroke> strokes(1);
    std::vector<SegmentId> segments;
    while (strokes.size() < 8) {
        const Points ink = by_hand(
            chain({{dice.point(30), dice.point(30)}, arc_path(dice.point(3), 20, 0, dice.between(0, 500))}), seed);
        strokes.push_back({ink, fit_stroke(ink)});
        for (std::size_t i = 0; i < strokes.back().segments.size(); ++i) {
            segments.push_back({strokes.size() - 1, i});
        }
    }
    std::vector<SegmentId> sources;
    for (const MergedCurve& curve : merge_strokes(strokes)) {
        CHECK(strokes::is_finite(curve.curve));
        sources.insert(sources.end(), curve.sources.begin(), curve.sources.end());
    }
    CHECK(std::ranges::is_permutation(sources, segments));
}
