#include "strokes/fitting/curve_fit.hpp"

#include "generated_ink.hpp"
#include "strokes/measure.hpp"
#include "support/catch.hpp"

using namespace trihedra;
using namespace trihedra::test;

TEST_CASE("a line ends at the feet of its first and last points") {
    const Line line = fit_line(Points{{10, 1}, {10, -1}, {0, -1}, {0, 1}});
    CHECK(near(line.from, {10, 0}));
    CHECK(near(line.to, {0, 0}));
}

TEST_CASE("a short arc gives its whole circle") {
    const auto circle = fit_circle(arc_path({300, -20}, 50, 10, 40));
    REQUIRE(circle);
    CHECK(near(circle->centre, {300, -20}));
    CHECK(circle->radius == Approx(50));
}

TEST_CASE("half an ellipse gives the whole, with its major axis first") {
    const auto ellipse = fit_ellipse(ellipse_path({5, 7}, 10, 40, 30, 210));
    REQUIRE(ellipse);
    CHECK(near(ellipse->centre, {5, 7}));
    CHECK(ellipse->major == Approx(40));
    CHECK(ellipse->minor == Approx(10));
    CHECK(std::abs(ellipse->rotation) == Approx(pi / 2));
}

TEST_CASE("wobble does not shrink a thin ellipse") {
    const auto ellipse = fit_ellipse(by_hand(ellipse_path({0, 0}, 50, 8), GENERATE(range(0U, 5U))));
    REQUIRE(ellipse);
    CHECK(ellipse->major == Approx(50).margin(1.5));
    CHECK(ellipse->minor == Approx(8).margin(1));
}

TEST_CASE("points that are too few or in line give no circle or ellipse") {
    const Points points = GENERATE(Points{}, Points{{1, 1}}, Points(9, Vec2(2, 3)), loft({{0, 0}, {30, 10}}));
    CHECK_FALSE(fit_circle(points));
    CHECK_FALSE(fit_ellipse(points));
    CHECK_FALSE(fit_loop(points));
}

TEST_CASE("a spline keeps its tolerance and its ends with few poles") {
    const Points wave = loft(chain({arc_path({0, 0}, 20, 180, 0), arc_path({40, 0}, 20, 180, 360)}));
    const double tolerance = GENERATE(1.0, 0.1);
    const Spline spline = fit_spline(wave, tolerance, false);
    CHECK(strokes::rms_distance(wave, spline) < 1.1 * tolerance);
    CHECK(spline.poles.size() <= 14);
    CHECK(spline.poles.front() == wave.front());
    CHECK(spline.poles.back() == wave.back());
}

TEST_CASE("a closed spline follows a loop") {
    const Points loop = loft(ellipse_path({0, 0}, 40, 25));
    const Spline spline = fit_spline(loop, 0.1, true);
    CHECK(spline.closed);
    CHECK(strokes::rms_distance(loop, spline) < 0.11);
}

TEST_CASE("two points give a straight spline") {
    CHECK(near(point_at(fit_spline(Points{{0, 0}, {8, 4}}, 0.1, false), 0.5), {4, 2}));
}
