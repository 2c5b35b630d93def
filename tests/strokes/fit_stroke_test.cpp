#include "strokes/fitting/fit_stroke.hpp"

#include "generated_ink.hpp"
#include "strokes/measure.hpp"
#include "support/catch.hpp"

using namespace trihedra;
using namespace trihedra::test;

namespace {

std::string lines(int count) {
    return kinds(std::vector<Segment>(count, {Line{Vec2::Zero(), Vec2::Zero()}, {}}));
}

template <typename Kind>
Kind only(const std::vector<Segment>& segments) {
    INFO(kinds(segments));
    REQUIRE(segments.size() == 1);
    REQUIRE(std::holds_alternative<Kind>(segments[0].curve));
    return std::get<Kind>(segments[0].curve);
}

Points slot() {
    return chain({{{0, -15}}, arc_path({60, 0}, 15, -90, 90), arc_path({0, 0}, 15, 90, 270)});
}

} // namespace

TEST_CASE("an exact polygon comes back with its own corners, even if they are its only samples") {
    const Points corners =
        GENERATE(polygon_path(3, 50), polygon_path(6, 50), polygon_path(8, 50),
                 Points{{0, 0}, {100, 0}, {100, 6}, {0, 6}, {0, 0}},
                 Points{{0, 0}, {100, 0}, {100, 8}, {8, 8}, {8, 60}, {0, 60}, {0, 0}},
                 Points{{0, 0}, {90, 0}, {90, 60}, {80, 60}, {80, 10}, {10, 10}, {10, 60}, {0, 60}, {0, 0}},
                 Points{{0, 0}, {100, 0}, {100, 50}, {90, 60}, {0, 60}, {0, 0}}, Points{{0, 0}, {50, 0}, {100, 15}});
    const bool dense = GENERATE(false, true);
    CAPTURE(corners.size(), corners[2].x(), corners[2].y(), dense);
    const std::vector<Segment> segments = fit_stroke(dense ? loft(corners, 400) : corners);
    REQUIRE(kinds(segments) == lines(corners.size() - 1));
    for (std::size_t i = 0; i < segments.size(); ++i) {
        CHECK(near(point_at(segments[i].curve, 0), corners[i], 0.2));
        CHECK(near(point_at(segments[i].curve, 1), corners[i + 1], 0.2));
        CHECK(segments[i].samples.size() >= 2);
    }
}

TEST_CASE("lines that run smoothly into arcs are told apart") {
    const std::vector<Segment> segments = fit_stroke(loft(slot()));
    REQUIRE(kinds(segments) == "line arc line arc");
    const Arc end = std::get<Arc>(segments[1].curve);
    CHECK(near(end.circle.centre, {60, 0}, 0.1));
    CHECK(end.circle.radius == Approx(15).margin(0.1));
    CHECK(degrees(end.sweep) == Approx(180).margin(12));
    CHECK(kinds(fit_stroke(by_hand(slot(), GENERATE(range(0U, 4U)), 0.002))) == "line arc line arc");
}

TEST_CASE("exact profiles keep their arcs") {
    CHECK(kinds(fit_stroke(loft(chain({{{0, 30}}, arc_path({0, 0}, 30, -90, 90)})))) == "line arc");
    CHECK(kinds(fit_stroke(loft(chain({{{20, -50}}, arc_path({0, 0}, 20, 0, 90), {{-50, 20}}})))) == "line arc line");
    const double r = GENERATE(10.0, 14.0, 18.0);
    const Points rounded = chain({{{r, 0}},
                                  arc_path({100 - r, r}, r, -90, 0),
                                  arc_path({100 - r, 70 - r}, r, 0, 90),
                                  arc_path({r, 70 - r}, r, 90, 180),
                                  arc_path({r, r}, r, 180, 270)});
    CAPTURE(r);
    CHECK(kinds(fit_stroke(loft(rounded, 400))) == "line arc line arc line arc line arc");
}

TEST_CASE("a slot on an isometric face has elliptical ends") {
    Points ink = loft(slot());
    for (Vec2& point : ink) {
        point = Vec2(point.x() + point.y(), (point.y() - point.x()) / std::sqrt(3));
    }
    CHECK(kinds(fit_stroke(ink)) == "line elliptical_arc line elliptical_arc");
}

TEST_CASE("half an ellipse keeps its radii and the way it was drawn") {
    const auto arc = only<EllipticalArc>(fit_stroke(loft(ellipse_path({0, 0}, 50, 29, 0, -180))));
    CHECK(arc.ellipse.major == Approx(50).margin(0.2));
    CHECK(arc.ellipse.minor == Approx(29).margin(0.2));
    CHECK(degrees(arc.sweep) == Approx(-180).margin(1));
}

TEST_CASE("a slight bend is an arc in exact ink and a bowed line by hand") {
    const Points bow = arc_path({0, 0}, 200, 0, 20);
    CHECK(only<Arc>(fit_stroke(loft(bow))).circle.radius == Approx(200).margin(1));
    CHECK(kinds(fit_stroke(by_hand(bow, GENERATE(range(0U, 4U)), 0.01))) == "line");
}

TEST_CASE("nearly closed and overdrawn loops close") {
    const double sweep = GENERATE(335.0, 360.0, 430.0, 1000.0);
    const double minor = GENERATE(12.0, 29.0);
    CAPTURE(sweep, minor);
    const auto ellipse = only<Ellipse>(fit_stroke(by_hand(ellipse_path({0, 0}, 50, minor, 40, 40 + sweep), 1, 0.006)));
    CHECK(ellipse.major == Approx(50).margin(2));
    CHECK(ellipse.minor == Approx(minor).margin(2));
    CHECK(only<Circle>(fit_stroke(by_hand(arc_path({0, 0}, 50, 0, sweep), 2, 0.006))).radius == Approx(50).margin(2));
}

TEST_CASE("exact ink is taken at its word") {
    CHECK(only<Ellipse>(fit_stroke(loft(ellipse_path({0, 0}, 50, 46)))).minor == Approx(46).margin(0.1));
    CHECK(only<Circle>(fit_stroke(loft(arc_path({0, 0}, 50)))).radius == Approx(50).margin(0.05));
    CHECK(degrees(only<Arc>(fit_stroke(loft(arc_path({0, 0}, 50, 0, 330)))).sweep) == Approx(330).margin(1));
}

TEST_CASE("spirals, waves and other conics are splines") {
    Points spiral, wave, parabola, blob;
    for (int i = 0; i <= 300; ++i) {
        const double t = i / 300.0;
        spiral.emplace_back((10 + 40 * t) * strokes::direction_at(15 * t));
        wave.emplace_back(100 * t, 10 * std::sin(12 * t));
        parabola.emplace_back(100 * t, 300 * square(t - 0.5));
        blob.emplace_back((50 + 8 * std::cos(4 * pi * t) + 6 * std::sin(6 * pi * t)) *
                          strokes::direction_at(2 * pi * t));
    }
    for (const Points& ink : {spiral, wave, parabola, blob}) {
        CAPTURE(ink[0].x(), ink[0].y());
        const auto spline = only<Spline>(fit_stroke(ink));
        CHECK(spline.closed == (ink == blob));
        CHECK(strokes::rms_distance(ink, spline) < 0.6);
    }
}

TEST_CASE("hooks belong to no segment") {
    const Points ink = by_hand({{4, 6}, {0, 0}, {100, 0}, {95, -5}}, GENERATE(range(0U, 4U)));
    const std::vector<Segment> segments = fit_stroke(ink);
    const auto line = only<Line>(segments);
    CHECK(near(line.from, {0, 0}, 3));
    CHECK(near(line.to, {100, 0}, 3));
    CHECK(segments[0].samples.front() > 5);
    CHECK(segments[0].samples.back() < ink.size() - 5);
}

TEST_CASE("the short side that closes a thin outline is no hook") {
    CHECK(kinds(fit_stroke(by_hand({{0, 0}, {100, 0}, {100, 10}, {0, 10}, {0, 0}}, GENERATE(range(0U, 4U)), 0.002))) ==
          lines(4));
}

TEST_CASE("an outline begun in mid-side has that side whole") {
    const double wobble = GENERATE(0.0, 0.004);
    const double end = GENERATE(22.0, 30.0, 45.0);
    CAPTURE(wobble, end);
    const Points ink = by_hand({{30, 0}, {100, 0}, {100, 60}, {0, 60}, {0, 0}, {end, 0}}, 3, wobble);
    const std::vector<Segment> segments = fit_stroke(ink);
    REQUIRE(kinds(segments) == lines(4));
    CHECK(near(point_at(segments[0].curve, 0), {0, 0}, 2));
    CHECK(near(point_at(segments[0].curve, 1), {100, 0}, 2));
    CHECK(segments[0].samples.front() > segments[0].samples.back());
}

TEST_CASE("an outline begun in mid-arc has that arc whole") {
    const Points ink = loft(chain({arc_path({0, 0}, 30, 0, 90), arc_path({0, 0}, 30, -90, 0)}));
    const std::vector<Segment> segments = fit_stroke(ink);
    REQUIRE(kinds(segments) == "arc line");
    CHECK(degrees(std::get<Arc>(segments[0].curve).sweep) == Approx(180).margin(4));
}

TEST_CASE("ink that goes over itself is one primitive") {
    const auto line = only<Line>(fit_stroke(by_hand({{20, 0}, {100, 1}, {0, 2}, {80, -1}}, 5)));
    CHECK(near(line.from, {0, 1}, 3));
    CHECK(near(line.to, {100, 0}, 3));
    CHECK(kinds(fit_stroke(by_hand(chain({arc_path({0, 0}, 50, 0, 150), arc_path({0, 0}, 51, 150, 10)}), 5))) == "arc");
    CHECK(kinds(fit_stroke(by_hand(chain({polygon_path(4, 50), polygon_path(4, 52)}), 5))) == lines(4));
    CHECK(kinds(fit_stroke(by_hand({{0, 0}, {100, 12}, {0, 24}}, 5))) == lines(2));
}

TEST_CASE("a zigzag keeps every side") {
    Points corners;
    for (int i = 0; i <= 14; ++i) {
        corners.emplace_back(10 * i, 20 * (i % 2));
    }
    CHECK(kinds(fit_stroke(by_hand(corners, GENERATE(range(0U, 4U)), 0.003, 400))) == lines(14));
}

TEST_CASE("a blunter bend is a corner if the pen stopped there") {
    std::vector<double> steady, stopping;
    for (int i = 0; i <= 100; ++i) {
        steady.push_back(5 * i);
        stopping.push_back(5 * i + 200 * strokes::ramp(i, 47, 53));
    }
    const auto bluntest_corner = [](const std::vector<double>& times) {
        const auto ink = [&](int bend) {
            return by_hand({{-50, 0}, {0, 0}, 50 * strokes::direction_at(radians(bend))}, 1, 0.008, times.size());
        };
        int bend = 45;
        while (bend > 0 && kinds(fit_stroke(ink(bend - 1), times)) == "line line") {
            --bend;
        }
        return bend;
    };
    CHECK(bluntest_corner(steady) < 35);
    CHECK(bluntest_corner(stopping) < bluntest_corner(steady));
}

TEST_CASE("a stroke without extent has no segments, and two points are a line") {
    CHECK(fit_stroke({}).empty());
    CHECK(fit_stroke(Points(5, Vec2(3, 4))).empty());
    const auto line = only<Line>(fit_stroke(Points{{1, 2}, {31, 42}}));
    CHECK(near(line.from, {1, 2}));
    CHECK(near(line.to, {31, 42}));
}
