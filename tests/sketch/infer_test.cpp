#include "profiles.hpp"

#include "support/catch.hpp"

#include <random>

using namespace trihedra;
using namespace trihedra::testing;

namespace {

/// With each corner off by about so much.
Path roughened(Path path, double slip, std::mt19937& random) {
    std::normal_distribution<double> off(0, slip);
    std::vector<Vec2> points;
    for (const Curve& curve : path) {
        points.emplace_back(point_at(curve, 0) + Vec2(off(random), off(random)));
    }
    for (std::size_t i = 0; i < path.size(); ++i) {
        if (auto* arc = std::get_if<Arc>(&path[i])) {
            arc->sweep += off(random) / 10;
        }
        path[i] = with_ends(path[i], points[i], points[(i + 1) % path.size()]);
    }
    return path;
}

} // namespace

TEST_CASE("a rough slot and a rough hexagon come out exact") {
    for (unsigned seed = 0; seed < 10; ++seed) {
        std::mt19937 random(seed);
        CAPTURE(seed);
        const Sketch ends = sketched({roughened(slot({0, 0}, 80, 20), 0.7, random)}, 1);
        const auto& end = std::get<Arc>(*ends.find(CurveId{2}));
        CHECK(difference(ends, sketched({slot(place(ends, "c4"), (end.circle.centre - place(ends, "c4")).x(),
                                              end.circle.radius)})) < 1e-6);

        std::vector<Vec2> points(6);
        for (int i = 0; i < 6; ++i) {
            points[i] = 50 * Vec2(std::cos(i * pi / 3), std::sin(i * pi / 3));
        }
        const Sketch hexagon =
            solve(with(sketched({roughened(corners(points), 0.7, random)}, 1), {extent(1, 17)})).value();
        CHECK(std::abs(signed_area(flatten(path_of(hexagon.chains.front())))) == Approx(std::sqrt(3) / 2 * 17 * 17));
    }
}

TEST_CASE("tidying keeps the bounds, a thin wall and a small step") {
    std::mt19937 random(3);
    const Path rough = roughened(corners({{0, 0}, {100, 0}, {100, 40}, {50, 40}, {50, 38.5}, {0, 38.5}}), 0.05, random);
    const Sketch sketch = sketched({rough, rectangle(30, 20, {1.2, 10})}, 1);
    CHECK(exact_bounds(path_of(sketch.chains.front())).isApprox(exact_bounds(rough), 1e-9));
    CHECK(place(sketch, "c3").y() - place(sketch, "c5").y() == Approx(1.5).margin(0.3));
    CHECK(place(sketch, "c10").x() - place(sketch, "c6").x() == Approx(1.2).margin(0.3));
}

TEST_CASE("exact curves are not moved, however near a relation they are") {
    const Path skew = corners({{0, 0}, {100, 0.1}, {100, 50}, {0, 50}});
    const Sketch sketch = sketched({skew});
    CHECK(path_of(sketch.chains.front()) == skew);
    CHECK(std::ranges::count(sketch.constraints, Relation::along, &Constraint::relation) == 3);
}

TEST_CASE("loose lines join and follow the axes, and one far from any axis stays") {
    const std::array<Vec2, 2> axes{Vec2::UnitX(), Vec2::UnitY()};
    const std::vector<Curve> ink{Line{{0, 1}, {98, -3}}, Line{{101, 2}, {104, 60}}, Line{{50, 1}, {52, 40}},
                                 Line{{200, 0}, {250, 40}}};
    const std::vector<Curve> tidied = tidy(ink, axes);
    CHECK((point_at(tidied[0], 1) - point_at(tidied[1], 0)).norm() < 1e-6);
    CHECK(exact_bounds(tidied[0]).sizes().y() < 1e-6);
    CHECK(exact_bounds(tidied[1]).sizes().x() < 1e-6);
    CHECK(point_at(tidied[2], 0).y() == Approx(point_at(tidied[0], 0).y()));
    CHECK(tidied[3] == ink[3]);
}

TEST_CASE("the two ends of a short cylinder stay apart") {
    const std::vector<Curve> ink{Ellipse{{0, 0}, 30, 17, 0}, Ellipse{{0, 4}, 30, 17, 0}};
    CHECK(tidy(ink, {}) == ink);
}

TEST_CASE("any heap of curves stays finite and keeps its kinds") {
    std::mt19937 random(1);
    std::uniform_real_distribution<double> any(0, 60);
    const auto point = [&] { return Vec2(any(random), any(random)); };
    for (int round = 0; round < 40; ++round) {
        std::vector<Curve> ink{Line{{5, 5}, {5, 5}}, Spline{{point(), point(), point(), point()}}};
        for (int i = 0; i < 4; ++i) {
            ink.insert(ink.end(), {Line{point(), point()}, Arc{{point(), any(random)}, any(random), any(random) / 10},
                                   Circle{point(), any(random)}});
        }
        const std::vector<Curve> tidied = tidy(ink, std::array<Vec2, 1>{Vec2::UnitY()});
        CHECK(std::ranges::equal(ink, tidied, [](const Curve& was, const Curve& is) {
            return was.index() == is.index() && point_at(is, 0.5).allFinite();
        }));
    }
}

TEST_CASE("loops that nest are holes and islands, and those that touch or cross are side by side") {
    const Sketch sketch = sketched({circle_at({20, 20}, 3), rectangle(100, 40), circle_at({20, 20}, 10),
                                    circle_at({100, 20}, 8), rectangle(10, 10, {-10, 0})});
    const std::vector<Profile> regions = regions_of(sketch.chains);
    REQUIRE(regions.size() == 4);
    CHECK(regions[1] == Profile{rectangle(100, 40), {circle_at({20, 20}, 10)}});
}

TEST_CASE("free corners take a round radius in the designer's unit, and a slot's ends keep its width") {
    for (const auto& [unit, radius] : {std::pair(Unit::millimetre, 20.0), {Unit::inch, 19.05}}) {
        Sketch plate = sketched({rounded_rectangle(120, 80, 19.2)});
        round_arcs(plate, 1, unit);
        CHECK(difference(plate, sketched({rounded_rectangle(120, 80, radius)})) < 1e-9);
    }
    Sketch ends = sketched({slot({0, 0}, 80, 19.2)});
    round_arcs(ends, 1, Unit::millimetre);
    CHECK(difference(ends, sketched({slot({0, 0}, 80, 19.2)})) < 1e-9);
}
