#include "profiles.hpp"

#include "support/catch.hpp"

#include <random>

using namespace trihedra;
using namespace trihedra::testing;

namespace {

const std::vector<Sketch>& examples() {
    static const std::vector<Sketch> all{
        sketched({slot({10, 10}, 60, 10)}),
        sketched({corners({{0, 0}, {50, 0}, {50, 6}, {6, 6}, {6, 40}, {0, 40}})}),
        sketched({corners({{0, 0}, {70, 0}, {55, 31}, {28, 44}, {0, 23}})}),
        sketched(
            {rounded_rectangle(120, 80, 10), circle_at({20, 20}, 4), circle_at({100, 20}, 4), slot({45, 50}, 30, 5)}),
        sketched({circle_at({0, 0}, 40), circle_at({0, 0}, 12), circle_at({25, 0}, 3), circle_at({-25, 0}, 3)}),
        sketched({{Line{{0, 0}, {40, 0}}, Line{{40, 0}, {40, 30}},
                   Arc{{{20, 15}, 25}, std::atan2(15, 20), pi - 2 * std::atan2(15, 20)}, Line{{0, 30}, {0, 0}}}})};
    return all;
}

std::vector<Entity> points_in(const Sketch& sketch) {
    std::vector<Entity> points;
    for (const Chain& chain : sketch.chains) {
        for (const SketchCurve& own : chain.curves) {
            points.push_back({own.id, is_closed(own.curve) ? Entity::Part::centre : Entity::Part::from});
        }
    }
    return points;
}

Constraint any_dimension(const Sketch& sketch, std::mt19937& random) {
    std::vector<Entity> points = points_in(sketch);
    std::ranges::shuffle(points, random);
    const Entity curve{points[0].curve};
    const unsigned sort = random() % 4;
    if (sort == 0) {
        return stated(circle_of(*sketch.find(curve.curve)) ? Relation::radius : Relation::length, curve.text(), 0);
    }
    const bool is_direct = sort == 1 && (place(sketch, points[0].text()) - place(sketch, points[1].text())).norm() > 1;
    return stated(Relation::distance, points[0].text(), 0, points[1].text(),
                  is_direct ? Vec2(Vec2::Zero()) : Vec2::Unit(sort % 2));
}

/// From the curves alone, without the solver's equations.
double independent_measure(const Sketch& sketch, const Constraint& dimension) {
    const Curve& curve = *sketch.find(dimension.of[0].curve);
    if (dimension.relation == Relation::distance) {
        const Vec2 gap = place(sketch, dimension.to[0].text()) - place(sketch, dimension.of[0].text());
        return dimension.along.isZero() ? gap.norm() : gap.dot(dimension.along);
    }
    return circle_of(curve) ? circle_of(curve)->radius : (point_at(curve, 1) - point_at(curve, 0)).norm();
}

} // namespace

TEST_CASE("after random edits every stated dimension holds, or the edit is refused") {
    int accepted = 0;
    for (unsigned seed = 0; seed < 48; ++seed) {
        std::mt19937 random(seed);
        Sketch sketch = examples()[seed % examples().size()];
        const Sketch drawn = sketch;
        Sketch solved = sketch;
        for (int step = 0; step < 8; ++step) {
            Constraint typed = any_dimension(solved, random);
            typed.value = measured(solved, typed) * std::uniform_real_distribution(0.6, 1.6)(random);
            const Result<Sketch> next = solve(with(sketch, {typed}));
            if (!next) {
                CHECK(next.error().cause.starts_with("d ("));
                continue;
            }
            ++accepted;
            sketch.constraints.push_back(typed);
            solved = *next;
            CAPTURE(seed, step);
            for (const Constraint& constraint : sketch.constraints) {
                CHECK((!constraint.is_stated() ||
                       std::abs(independent_measure(solved, constraint) - constraint.value) < 1e-6));
            }
            CHECK(layout_change(drawn.chains, solved.chains) != LayoutChange::folded);
        }
    }
    CHECK(accepted > 280);
}

TEST_CASE("the order of typing does not change a fully dimensioned result") {
    for (unsigned seed = 0; seed < 24; ++seed) {
        std::mt19937 random(seed);
        const Sketch drawn = examples()[seed % examples().size()];
        // A stretched copy, given by where each corner is from the first and by every radius.
        const int axis_stretched = static_cast<int>(seed / examples().size() % 2);
        const Sketch wanted =
            solve(with(drawn, {extent(axis_stretched, measured(drawn, extent(axis_stretched, 0)) * 1.3)})).value();
        std::vector<Constraint> typed;
        const std::vector<Entity> points = points_in(drawn);
        for (std::size_t i = 0; i < points.size(); ++i) {
            for (int axis = 0; axis < 2 && i > 0; ++axis) {
                typed.push_back({Relation::distance, {points[0]}, {points[i]}, Vec2::Unit(axis)});
            }
            if (circle_of(*drawn.find(points[i].curve))) {
                typed.push_back({Relation::radius, {{points[i].curve}}});
            }
        }
        for (Constraint& constraint : typed) {
            constraint.value = measured(wanted, constraint);
        }
        const Sketch first = solve(with(drawn, typed)).value();
        std::ranges::shuffle(typed, random);
        CAPTURE(seed);
        CHECK(difference(solve(with(drawn, typed)).value(), first) < 1e-6);
        CHECK(difference(first, wanted) < 1e-6);
    }
}
