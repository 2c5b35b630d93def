#include "strokes/tidy/tidy.hpp"

#include "generated_ink.hpp"
#include "strokes/measure.hpp"
#include "support/catch.hpp"

using namespace trihedra;
using namespace trihedra::test;
using enum RelationKind;
using strokes::chord_of;
using strokes::tangent_at;

namespace {

using Curves = std::vector<Curve>;

Points square_axes() {
    return {{1, 0}, {0, 1}};
}

Points iso_axes() {
    return {strokes::direction_at(radians(-30)), strokes::direction_at(radians(30)), {0, 1}};
}

std::ptrdiff_t count(const std::vector<InkRelation>& relations, RelationKind kind) {
    return std::ranges::count(relations, kind, &InkRelation::kind);
}

/// The nine visible edges of a block, each end off by up to `slip`.
Curves block(const Vec2& origin, Dice& dice, double slip) {
    const Vec2 x = -100 * iso_axes()[0];
    const Vec2 y = 70 * iso_axes()[1];
    const Vec2 z(0, -50);
    Curves edges;
    for (const auto& [edge, a, b] : {std::tuple(x, y, z), std::tuple(y, z, x), std::tuple(z, x, y)}) {
        for (const Vec2& from : {origin, Vec2(origin + a), Vec2(origin + b)}) {
            edges.emplace_back(Line{from + dice.point(slip), from + edge + dice.point(slip)});
        }
    }
    return edges;
}

} // namespace

TEST_CASE("a line turns onto its axis about its middle, and one far from any axis stays") {
    const Curves drawn{Line{{0, -2}, {100, 2}}, Line{{300, 0}, {350, 60}}};
    const Curves tidied = tidy(drawn, square_axes());
    CHECK(near(point_at(tidied[0], 0), {0, 0}, 0.01));
    CHECK(near(point_at(tidied[0], 1), {100, 0}, 0.01));
    CHECK(tidied[1] == drawn[1]);
}

TEST_CASE("two ends meet halfway") {
    const Curves tidied = tidy(Curves{Line{{-60, -80}, {-2, 0}}, Line{{2, 0}, {60, -80}}}, {});
    CHECK(near(point_at(tidied[0], 1), point_at(tidied[1], 0)));
    CHECK(near(point_at(tidied[0], 1), {0, 0}, 0.01));
}

TEST_CASE("sloppy blocks close exactly and follow the axes, at any scale") {
    const unsigned seed = GENERATE(range(0U, 12U));
    CAPTURE(seed);
    Dice dice(seed);
    const double scale = std::pow(10, dice.between(-4, 4));
    Curves drawn;
    for (const Vec2& origin : {Vec2(0, 0), Vec2(250, 0), Vec2(100, 200)}) {
        for (const Curve& edge : block(origin, dice, 3)) {
            drawn.emplace_back(Line{scale * point_at(edge, 0), scale * point_at(edge, 1)});
        }
    }
    const Curves tidied = tidy(drawn, iso_axes());

    Points vertices;
    for (std::size_t i = 0; i < tidied.size(); ++i) {
        CHECK(cross(chord_of(tidied[i]).normalized(), iso_axes()[i % 9 / 3]) == Approx(0).margin(1e-8));
        for (const double end : {0, 1}) {
            const Vec2 at = point_at(tidied[i], end) / scale;
            CHECK(near(at, point_at(drawn[i], end) / scale, 7));
            if (std::ranges::none_of(vertices, [&](const Vec2& vertex) { return near(vertex, at); })) {
                vertices.push_back(at);
            }
        }
    }
    CHECK(vertices.size() == 3 * 7);
}

TEST_CASE("an end lands on the line that it nearly touches") {
    const Curves drawn{Line{{0, 0}, {100, 0}}, Line{{70, 40}, {40, 3}}};
    CHECK(count(infer_relations(drawn, {}), touching) == 1);
    const Curves tidied = tidy(drawn, square_axes());
    CHECK(point_at(tidied[1], 1).y() == Approx(point_at(tidied[0], 0).y()).margin(1e-7));
}

TEST_CASE("a silhouette becomes tangent to its ellipse") {
    const Curves drawn{Ellipse{{0, 0}, 50, 29, radians(4)}, Line{{52, -1}, {55, -90}}};
    CHECK(count(infer_relations(drawn, iso_axes()), tangent) == 1);
    const Curves tidied = tidy(drawn, iso_axes());
    const auto& ellipse = std::get<Ellipse>(tidied[0]);
    CHECK(ellipse.rotation == Approx(0).margin(1e-8));
    CHECK(near(point_at(tidied[1], 0), ellipse.centre + Vec2(ellipse.major, 0)));
}

TEST_CASE("a slot's sides run smoothly into its ends") {
    const Curves drawn{Line{{1, -16}, {58, -14}}, Arc{{{60, 0}, 15}, radians(-85), radians(172)},
                       Line{{61, 16}, {2, 15}}, Arc{{{0, 1}, 16}, radians(96), radians(180)}};
    const Curves tidied = tidy(drawn, square_axes());
    for (std::size_t i = 0; i < tidied.size(); ++i) {
        const Curve& next = tidied[(i + 1) % tidied.size()];
        CHECK(near(point_at(tidied[i], 1), point_at(next, 0)));
        CHECK(near(tangent_at(tidied[i], 1), tangent_at(next, 0)));
    }
    CHECK(std::get<Arc>(tidied[1]).sweep == Approx(pi));
}

TEST_CASE("a circle that grazes a line comes to rest on it") {
    const Curves drawn{Circle{{50, 21.5}, 20}, Line{{0, 0}, {100, 0}}};
    CHECK(count(infer_relations(drawn, {}), grazing) == 1);
    const Curves tidied = tidy(drawn, square_axes());
    const auto& circle = std::get<Circle>(tidied[0]);
    CHECK(circle.centre.y() - circle.radius == Approx(point_at(tidied[1], 0).y()).margin(1e-7));
}

TEST_CASE("a spline's ends join a line's") {
    const Curves tidied = tidy(Curves{Spline{{{2, 3}, {20, 60}, {70, 40}, {98, 2}}}, Line{{100, 0}, {0, 0}}}, {});
    CHECK(near(point_at(tidied[0], 1), point_at(tidied[1], 0)));
    CHECK(near(point_at(tidied[0], 0), point_at(tidied[1], 1)));
}

TEST_CASE("an arc's ends snap to the axes through its centre") {
    const Arc arc = std::get<Arc>(tidy(Curves{Arc{{{0, 0}, 40}, radians(4), radians(83)}}, square_axes())[0]);
    CHECK(arc.start == Approx(0).margin(1e-8));
    CHECK(arc.sweep == Approx(pi / 2));
}

TEST_CASE("pairs become parallel, perpendicular, equal and concentric") {
    const Curves tidied = tidy(Curves{Line{{0, 0}, {60, 40}}, Line{{0, 40}, {59, 84}}, Line{{150, 0}, {130, 33}},
                                      Circle{{300, 0}, 40}, Circle{{302, 1}, 20}},
                               square_axes());
    CHECK(near(chord_of(tidied[0]), chord_of(tidied[1])));
    CHECK(chord_of(tidied[0]).dot(chord_of(tidied[2])) == Approx(0).margin(1e-5));
    CHECK(near(std::get<Circle>(tidied[3]).centre, std::get<Circle>(tidied[4]).centre));
}

TEST_CASE("a thin wall and a short cylinder keep their thickness") {
    const Curves wall =
        tidy(Curves{Line{{0, 0}, {100, 1}}, Line{{100, 1}, {100.5, 6}}, Line{{100, 6}, {0, 5}}}, square_axes());
    CHECK(near(chord_of(wall[1]), {0, 5}, 0.5));
    const Curves disc{Ellipse{{0, 0}, 50, 29, 0}, Ellipse{{0, -8}, 50.5, 29, 0}};
    CHECK(count(infer_relations(disc, {}), concentric) == 0);
}

TEST_CASE("in a conflict the weakest relation is dropped") {
    const Curves drawn{Line{{0, 0}, {100, 2}}, Line{{0, 50}, {80, 62}}};
    const Vec2 slope = strokes::direction_at(radians(10));
    const std::vector<InkRelation> relations{
        {along_axis, {1}, {1}, 0.2, slope}, {along_axis, {0}, {0}, 0.7, {1, 0}}, {parallel, {0}, {1}, 0.5}};
    const Tidied tidied = enforce_relations(drawn, relations);
    REQUIRE(tidied.dropped.size() == 1);
    CHECK(tidied.dropped[0].axis == slope);
    CHECK(tidied.kept.size() == 2);
    CHECK(chord_of(tidied.curves[1]).y() == Approx(0).margin(1e-7));
}

TEST_CASE("a relation is stronger the more nearly it holds") {
    const std::vector<InkRelation> relations =
        infer_relations(Curves{Line{{0, 0}, {100, 15}}, Line{{0, 90}, {50, 89}}}, square_axes());
    REQUIRE(relations.size() == 2);
    CHECK(relations[0].first.curve == 1);
    CHECK(relations[0].strength > relations[1].strength);
}

TEST_CASE("any heap of curves stays finite and keeps its kinds") {
    const unsigned seed = GENERATE(range(0U, 20U));
    CAPTURE(seed);
    Dice dice(seed);
    Curves drawn{Line{{5, 5}, {5, 5}}, Circle{{9, 9}, 0}};
    for (int i = 0; i < 5; ++i) {
        const Ellipse ellipse{dice.point(50), dice.between(20, 40), dice.between(1, 20), dice.between(0, pi)};
        const Circle circle{dice.point(50), dice.between(1, 40)};
        drawn.insert(drawn.end(), {Line{dice.point(50), dice.point(50)}, ellipse, circle,
                                   Arc{{dice.point(50), 30}, dice.between(0, 6), dice.between(-5, 5)},
                                   EllipticalArc{{dice.point(50), 30, 12, 1}, dice.between(0, 6), dice.between(-5, 5)},
                                   Spline{{dice.point(50), dice.point(50), dice.point(50), dice.point(50)}, i == 0}});
    }
    const Curves tidied = tidy(drawn, iso_axes());
    CHECK(std::ranges::equal(drawn, tidied, {}, kind_name, kind_name));
    CHECK(std::ranges::all_of(tidied, strokes::is_finite));
    CHECK(tidy({}, iso_axes()).empty());
}
