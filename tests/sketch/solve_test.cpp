#include "profiles.hpp"
#include "sketch/check.hpp"
#include "sketch/solver/equations.hpp"

#include "support/catch.hpp"

using namespace trihedra;
using namespace trihedra::testing;

TEST_CASE("a slot stays tangent at any length and width, and its ends do not turn inside out") {
    const Sketch drawn = sketched({slot({20, 20}, 80, 20)});
    for (const auto& [length, width] : {std::pair(20.0, 5.0), {1000.0, 40.0}, {120.0, 119.0}, {0.2, 0.1}}) {
        const Sketch solved = solve(with(drawn, {extent(0, length), extent(1, width)})).value();
        CHECK(difference(solved, sketched({slot({width / 2, width / 2}, length - width, width / 2)})) < 1e-6);
        CHECK(unmet_constraints(solved).empty());
    }
}

TEST_CASE("radii and thicknesses stay as they are before overall lengths do") {
    const Sketch plate = solve(with(sketched({rounded_rectangle(120, 80, 20)}), {extent(0, 240)})).value();
    CHECK(difference(plate, sketched({rounded_rectangle(240, 80, 20)})) < 1e-9);

    const auto angle = [](double leg, double foot) {
        return sketched({corners({{0, 0}, {leg, 0}, {leg, foot}, {3, foot}, {3, 50}, {0, 50}})});
    };
    CHECK(difference(solve(with(angle(50, 3), {extent(0, 80)})).value(), angle(80, 3)) < 1e-9);
    CHECK(difference(solve(with(angle(60, 5), {stated(Relation::length, "c2", 8)})).value(), angle(60, 8)) < 1e-9);
}

TEST_CASE("equal and symmetric holes follow one of their number, and the plate") {
    const auto plate = [](double length, double radius) {
        return sketched({rectangle(length, 60), circle_at({10, 12}, radius), circle_at({length - 10, 12}, radius),
                         circle_at({length - 10, 48}, radius), circle_at({10, 48}, radius)});
    };
    CHECK(difference(solve(with(plate(100, 3), {extent(0, 150), stated(Relation::diameter, "c7", 8)})).value(),
                     plate(150, 4)) < 1e-9);
}

TEST_CASE("what cannot keep its sizes shrinks in proportion, with its holes inside") {
    const Sketch drawn = sketched({rectangle(200, 100), circle_at({150, 30}, 10)});
    const Sketch solved = solve(with(drawn, {extent(0, 20), extent(1, 10)})).value();
    CHECK(layout_change(drawn.chains, solved.chains) == LayoutChange::none);
    CHECK(place(solved, "c3.from").isApprox(Vec2(20, 10)));
}

TEST_CASE("the least believed relation gives way to a stated value, and no other") {
    const Sketch drawn = sketched({circle_at({0, 0}, 5), circle_at({40, 0}, 5)});
    const Sketch solved =
        solve(with(drawn, {stated(Relation::radius, "c1", 4), stated(Relation::radius, "c2", 6)})).value();
    CHECK(circle_of(*solved.find(CurveId{2}))->radius == Approx(6));
    CHECK(place(solved, "c1").y() == Approx(place(solved, "c2").y()));
    const std::vector<std::size_t> unmet = unmet_constraints(solved);
    CHECK(std::ranges::count(unmet, Relation::equal, [&](std::size_t i) { return solved.constraints[i].relation; }) ==
          1);
}

TEST_CASE("stated values that contradict each other are refused, naming those and no others") {
    std::vector<Constraint> typed{stated(Relation::distance, "c1.from", 30, "c1.to", Vec2::UnitX()),
                                  stated(Relation::length, "c2", 20),
                                  stated(Relation::distance, "c1.to", 10, "c3.to", Vec2::UnitX()),
                                  stated(Relation::distance, "c1.from", 5, "c3.to", Vec2::UnitX())};
    typed[2].value = -30;
    for (std::size_t i = 0; i < typed.size(); ++i) {
        typed[i].name = "d" + std::to_string(i + 1);
    }
    const Failure failure = solve(with(sketched({rectangle(30, 20)}), typed)).error();
    CHECK(failure.cause == "d4 (distance from c1.from to c3.to, 5 mm) contradicts d1 (distance from c1.from to c1.to, "
                           "30 mm) and d3 (distance from c1.to to c3.to, -30 mm)");
    CHECK_FALSE(solve(with(sketched({corners({{0, 0}, {40, 0}, {10, 25}})}),
                           {stated(Relation::length, "c1", 100), stated(Relation::length, "c2", 30),
                            stated(Relation::length, "c3", 30)})));
}

TEST_CASE("an angle is the one that two lines enclose, whichever is named first") {
    const Sketch drawn = sketched({corners({{0, 0}, {60, 0}, {50, 27}, {0, 27}})});
    for (const auto& [of, to] : {std::pair("c1", "c2"), {"c2", "c1"}}) {
        const Sketch solved = solve(with(drawn, {stated(Relation::angle, of, 45, to)})).value();
        const Vec2 side = place(solved, "c2.to") - place(solved, "c2.from");
        CHECK(side.normalized().isApprox(Vec2(-1, 1).normalized()));
    }
    CHECK(measured(drawn, stated(Relation::angle, "c2", 0, "c3")) == Approx(180 - degrees(std::atan2(27, 10))));
}

TEST_CASE("a semicircle takes a larger radius on the same chord") {
    const Sketch drawn = sketched({{Line{{-10, 0}, {10, 0}}, Arc{{{0, 0}, 10}, 0, pi}}});
    const Sketch solved =
        solve(with(drawn, {stated(Relation::length, "c1", 20), stated(Relation::radius, "c2", 12.5)})).value();
    CHECK(place(solved, "c2.centre").y() - place(solved, "c1").y() == Approx(-7.5));
}

TEST_CASE("a sketch follows the fixed curves that it is related to") {
    Sketch sketch = sketched({rectangle(96, 56, {2, 2})});
    const auto edge = [&](int id, const Line& was, const Line& is) { sketch.fixed.push_back({{id}, was, is}); };
    edge(-1, {{0, 0}, {0, 60}}, {{0, 0}, {0, 60}});
    edge(-2, {{100, 0}, {100, 60}}, {{140, 0}, {140, 60}});
    edge(-3, {{0, 0}, {100, 0}}, {{0, 0}, {100, 0}});
    sketch.constraints.push_back({Relation::centred, {}, {entity("p1"), entity("p2")}, Vec2::UnitX(), 0, 0.8});
    CHECK(difference(solve(sketch).value(), sketched({rectangle(96, 56, {22, 2})})) < 1e-9);
    sketch.constraints.push_back(
        {Relation::even, {entity("c4"), entity("c1")}, {entity("p1"), entity("p3")}, Vec2::Zero(), 0, 0.6});
    CHECK(difference(solve(sketch).value(), sketched({rectangle(136, 56, {2, 2})})) < 1e-9);
}

TEST_CASE("a drag moves what is free, and leaves the far side and all that is stated") {
    const Sketch drawn = sketched({rounded_rectangle(100, 60, 10)});
    CHECK(difference(dragged(drawn, entity("c3"), {130, 5}), sketched({rounded_rectangle(130, 60, 10)})) < 1e-9);
    CHECK(difference(dragged(drawn, entity("c2"), {90 + 15, 10}), drawn) > 1);
    const Sketch held = with(sketched({rectangle(100, 60)}),
                             {extent(0, 100), stated(Relation::place, "c1.from", 0, "", Vec2::UnitX())});
    CHECK(difference(dragged(held, entity("c3.from"), {150, 70}), sketched({rectangle(100, 70)})) < 1e-9);
    CHECK(place(dragged(held, entity("c3"), {0, -50}), "c3").y() > 0);

    const Sketch fixed = with(held, {extent(1, 60), stated(Relation::place, "c1.from", 0, "", Vec2::UnitY())});
    CHECK(free_entities(held).size() == 4);
    CHECK(free_entities(fixed).empty());
}

TEST_CASE("each equation's gradient is that of its value") {
    using namespace trihedra::solver;
    Sketch sketch = sketched({rounded_rectangle(100, 60, 10), slot({30, 30}, 20, 5), circle_at({80, 30}, 6)});
    sketch = with(sketch, {extent(0, 1), stated(Relation::angle, "c1", 1, "c3"), stated(Relation::length, "c2", 1),
                           stated(Relation::distance, "c13", 1, "c3"), stated(Relation::tangent, "c13", 0, "c10"),
                           stated(Relation::flush, "c9.from", 0, "c13"),
                           stated(Relation::distance, "c4.centre", 1, "c12.centre")});
    const Unknowns unknowns(sketch);
    Values values = unknowns.rest;
    for (std::size_t i = 0; i < values.size(); ++i) {
        values[i] += 0.3 * std::sin(7.0 * static_cast<double>(i));
    }
    for (const Constraint& constraint : sketch.constraints) {
        for (const Equation& equation : equations_of(constraint, unknowns)) {
            Values exact(values.size(), 0);
            const Dual residual = equation.residual(Pose(unknowns, values, Pose::Fixed::now));
            for (const auto& [unknown, slope] : residual.gradient()) {
                exact[unknown] = slope;
            }
            double worst = 0;
            for (std::size_t i = 0; i < values.size(); ++i) {
                Values ahead = values;
                ahead[i] += 1e-6;
                worst = std::max(worst, std::abs((equation.residual(Pose(unknowns, ahead, Pose::Fixed::now)).value -
                                                  residual.value) /
                                                     1e-6 -
                                                 exact[i]));
            }
            INFO(describe(constraint));
            CHECK(worst < 1e-4);
        }
    }
}

TEST_CASE("a constraint on what it does not suit is refused, saying what it takes") {
    const Sketch sketch = sketched({slot({0, 0}, 40, 5)});
    CHECK(check(sketch, stated(Relation::radius, "c1", 1)).error().cause == R"("radius" takes an arc or a circle)");
    CHECK(check(sketch, stated(Relation::length, "c9", 1)).error().cause == "its profile has no curve c9");
    CHECK(check(sketch, stated(Relation::distance, "c1.centre", 1, "c2")).error().cause ==
          "there is no c1.centre: that curve is a line");
    CHECK_FALSE(check(sketch, stated(Relation::distance, "c1", 1)));
    CHECK_FALSE(parse_entity("c0"));
    CHECK_FALSE(parse_entity("c1.middle"));
}
