#include "profiles.hpp"
#include "sketch/redraw.hpp"

#include "support/catch.hpp"

using namespace trihedra;
using namespace trihedra::testing;

TEST_CASE("a notch splits a side into two pieces of one face, and the other sides stay as they are") {
    const Sketch before =
        with(sketched({rectangle(100, 60)}), {stated(Relation::distance, "c1.from", 100, "c1.to", Vec2::UnitX())});
    int last = 4;
    for (const Path& stroke : {Path{Line{{30, 1}, {31, 20}}, Line{{31, 20}, {50, 21}}, Line{{50, 21}, {51, -1}}},
                               Path{Line{{51, -1}, {50, 21}}, Line{{50, 21}, {31, 20}}, Line{{31, 20}, {30, 1}}}}) {
        Sketch after = spliced(before, stroke, 4, last).value();
        relate_new_curves(after, before, 1);
        const std::vector<SketchCurve>& curves = after.chains.front().curves;
        CHECK(curves.size() == 8);
        CHECK(std::ranges::count(curves, "side0", &SketchCurve::role) == 2);
        for (const int id : {2, 3, 4}) {
            CHECK(*after.find(CurveId{id}) == *before.find(CurveId{id}));
        }
        CHECK(std::ranges::all_of(
            curves, [](const SketchCurve& own) { return exact_bounds(own.curve).sizes().minCoeff() < 1e-9; }));
        CHECK(signed_area(flatten(path_of(after.chains.front()))) == Approx(6000 - 410).margin(25));
        CHECK(after.find("d") != nullptr);
        CHECK(unmet_constraints(after).empty());
    }
}

TEST_CASE("a stroke takes the place of a side, cuts a corner off, or flattens a circle") {
    int last = 4;
    const Sketch plate = sketched({rectangle(100, 60)});
    const Sketch domed = spliced(plate, {Arc{{{100, 30}, 30}, -pi / 2, pi}}, 5, last).value();
    CHECK(domed.find(CurveId{2}) == nullptr);
    CHECK(exact_bounds(path_of(domed.chains.front())).max().x() == Approx(130));
    const Sketch bevelled = spliced(plate, {Line{{75, 60}, {100, 45}}}, 3, last).value();
    CHECK(signed_area(flatten(path_of(bevelled.chains.front()))) == Approx(6000 - 25 * 15 / 2.0).margin(3));
    const Sketch flat = spliced(sketched({circle_at({0, 0}, 10)}), {Line{{8, -6}, {8, 6}}}, 1, last).value();
    CHECK(exact_bounds(path_of(flat.chains.front())).sizes().x() == Approx(18).margin(0.1));
    CHECK_FALSE(spliced(plate, {Line{{50, 0}, {50, 30}}}, 3, last));
    CHECK_FALSE(spliced(plate, {Line{{1, 1}, {99, -1}}}, 15, last));
}
