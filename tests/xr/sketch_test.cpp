#include "interaction/drilled_plate.hpp"
#include "moves.hpp"
#include "sitting.hpp"

using namespace trihedra;
using namespace trihedra::testing;

TEST_CASE("with controllers: four holes by one push and a slot, dimensioned from the edges, and the plate widened") {
    Sitting sitting("sketch", looking_down + reach({-150, -170, 0}, "left"));
    const auto type = [&](const std::string& dimension, std::vector<std::string> keys) {
        sitting.tap(sitting.onlooker.dimension(dimension));
        keys.emplace_back("Enter");
        sitting.press(keys);
        sitting.settled();
    };
    const auto select = [&](const std::string& feature) {
        sitting.toggle_palette();
        sitting.press({"History", feature});
        sitting.toggle_palette();
        sitting.runtime.play("pose left -0.17 1.3 -0.36 0 20");
        sitting.settled();
    };
    sitting.runtime.play(block_strokes() + click("a/click"));
    sitting.settled();
    const Vec3 hover(0, 0, 3);
    for (const Vec3& centre : plate_holes) {
        sitting.runtime.play(stroke(level_circle(centre + hover, 11)));
    }
    sitting.runtime.play(stroke(line(plate_holes[1] + hover, plate_holes[1] - 46 * Vec3::UnitZ())) + click("a/click"));
    sitting.settled();
    sitting.runtime.play(stroke(level_slot({0, -18, 43}, 64, 20)) + stroke(line({0, -18, 43}, {0, -18, -6})) +
                         click("a/click"));
    REQUIRE(sitting.settled().features.size() == 3);

    select("f3");
    type("profile_length", {"5", "0"});
    type("profile_width", {"1", "2"});
    type("y", {"4", "0"});
    select("f2");
    type("c1", {"1", "0"});
    type("x", {"1", "5"});
    type("y", {"1", "2"});
    sitting.point_at(sitting.onlooker.dimension("d2"));
    sitting.runtime.capture("dimensioned");
    select("f1");
    type("length", {"2", "0", "0"});
    check_drilled_plate(sitting.workspace);
}
