#include "strokes/fitting/refit.hpp"
#include "strokes/scribble.hpp"

#include "generated_ink.hpp"
#include "support/catch.hpp"

using namespace trihedra;
using namespace trihedra::test;

namespace {

/// Passes of the given height, each ending `advance` further along x.
Points zigzag(int passes, double advance, double height, double slant = 0) {
    Points corners;
    for (int i = 0; i <= passes; ++i) {
        corners.emplace_back(i * advance + slant * (i % 2), height * (i % 2));
    }
    return corners;
}

} // namespace

TEST_CASE("a stroke can be refitted as any kind") {
    const std::string kind = GENERATE("line", "arc", "circle", "ellipse", "elliptical_arc", "spline");
    const Result<Curve> curve = refit(by_hand(ellipse_path({0, 0}, 50, 35, 0, 200), 1), kind);
    REQUIRE(curve);
    CHECK(kind_name(*curve) == kind);
}

TEST_CASE("a bow that was read as a line becomes its arc, without its hook") {
    const Points ink = by_hand(chain({{{105, -1}}, arc_path({0, 0}, 100, 0, 50)}), 2, 0.002);
    const Arc arc = std::get<Arc>(refit(ink, "arc").value());
    CHECK(arc.circle.radius == Approx(100).margin(8));
    CHECK(near(point_at(arc, 0), {100, 0}, 2));
}

TEST_CASE("a hexagon becomes the circle through its sides") {
    const Circle circle = std::get<Circle>(refit(polygon_path(6, 50), "circle").value());
    CHECK(near(circle.centre, {0, 0}, 0.2));
    CHECK(circle.radius == Approx(45.6).margin(0.2));
}

TEST_CASE("a refit that cannot be done says why") {
    const Points straight{{0, 0}, {10, 5}, {20, 10}};
    CHECK_THAT(refit(straight, "circle").error().message(),
               Catch::Matchers::StartsWith("the stroke: it is too straight"));
    CHECK_THAT(refit(straight, "square").error().message(),
               Catch::Matchers::StartsWith("'square': there is no such kind"));
    CHECK_FALSE(refit(Points{{1, 1}}, "line"));
}

TEST_CASE("dense passes across an area are a scribble, whatever their size and direction") {
    const unsigned seed = GENERATE(range(0U, 8U));
    CAPTURE(seed);
    Dice dice(seed);
    const Eigen::Matrix2d turn =
        std::pow(10, dice.between(-3, 3)) * Eigen::Rotation2Dd(dice.between(-pi, pi)).toRotationMatrix();
    for (const Points& path : {zigzag(7, 4, 40), zigzag(12, 2, 60), zigzag(30, 3, 20), zigzag(14, 5, 30, 25)}) {
        Points ink = by_hand(path, seed, 0.004, 600);
        for (Vec2& point : ink) {
            point = turn * point;
        }
        CHECK(is_scribble(ink));
    }
}

TEST_CASE("profiles, overtraced edges and overdrawn loops are no scribbles") {
    const unsigned seed = GENERATE(range(0U, 8U));
    Points star;
    for (int i = 0; i <= 10; ++i) {
        star.push_back(polygon_path(5, 50)[2 * i % 5]);
    }
    const std::vector<Points> paths{zigzag(12, 10, 17),
                                    zigzag(12, 10, 30),
                                    zigzag(4, 4, 40),
                                    zigzag(10, 0.5, 100),
                                    star,
                                    arc_path({0, 0}, 50, 0, 2000),
                                    ellipse_path({0, 0}, 50, 10, 0, 2000)};
    for (std::size_t i = 0; i < paths.size(); ++i) {
        CAPTURE(seed, i);
        CHECK_FALSE(is_scribble(by_hand(paths[i], seed, 0.004, 600)));
    }
    CHECK_FALSE(is_scribble({}));
}

TEST_CASE("a scribble covers what lies under it, not what crosses or passes it") {
    const Points scribble = by_hand(zigzag(20, 4, 30), 1, 0.004, 600);
    CHECK(scribble_covers(scribble, Points{{-10, 15}, {90, 15}}));
    CHECK(scribble_covers(scribble, arc_path({40, 15}, 10)));
    CHECK_FALSE(scribble_covers(scribble, Points{{40, -50}, {40, 80}}));
    CHECK_FALSE(scribble_covers(scribble, Points{{0, 40}, {80, 40}}));
    CHECK_FALSE(scribble_covers(Points{{0, 0}, {80, 0}}, Points{{0, 0}, {80, 0}}));
}
