#include "base/files.hpp"
#include "replay.hpp"

#include "support/scratch.hpp"

using namespace trihedra;
using namespace trihedra::testing;

namespace {

Hand on_slab() {
    Hand hand({.wobble = 0});
    hand.enter_box({203, 147, 60});
    return hand;
}

Hand& round_feature(Hand& hand, const Vec3& centre, double diameter, double length) {
    return hand.circle(centre, z, diameter / 2).pull(centre, length * z).act("confirm");
}

Bounds last_bounds(const Hand& hand) {
    return Replay(hand).part().features.back().bounds;
}

} // namespace

TEST_CASE("a feature near an edge is flush with it, and one nearly as long as its parent is exactly as long") {
    const Bounds bounds = last_bounds(on_slab().rectangle({150, 3, 60}, 50 * x, 140 * y).pull({200, 3, 60}, 40 * z));
    CHECK(bounds.isApprox(Bounds(Vec3(153, 0, 60), Vec3(203, 147, 100)), 1e-6));
}

TEST_CASE("a round feature is centred, concentric and as wide as the last hole when it nearly is") {
    Hand hand = on_slab();
    CHECK(last_bounds(round_feature(hand, {104, 70, 60}, 40, 30)).center().isApprox(Vec3(101.5, 73.5, 75), 1e-6));
    round_feature(hand, {160, 40, 60}, 50, 30);
    const Bounds bore = last_bounds(round_feature(hand, {163, 37, 90}, 27, -120));
    CHECK(bore.isApprox(Bounds(Vec3(146.5, 26.5, 0), Vec3(173.5, 53.5, 90)), 1e-6));
    CHECK(last_bounds(round_feature(hand, {40, 40, 60}, 29.5, -80)).sizes().x() == Approx(27));
}

TEST_CASE("a hole that all but touches a side leaves no sliver") {
    Hand hand = on_slab();
    CHECK(last_bounds(round_feature(hand, {60, 20.3, 60}, 40, -80)).min().y() >= 2);
}

TEST_CASE("a tray keeps its thin walls") {
    const Bounds bounds = last_bounds(on_slab().rectangle({4, 4, 60}, 195 * x, 139 * y).pull({199, 4, 60}, -40 * z));
    CHECK(bounds.center().isApprox(Vec3(101.5, 73.5, 40), 1e-6));
    CHECK(bounds.min().x() == Approx(4).margin(1));
    CHECK(bounds.min().y() == Approx(4).margin(1));
}

TEST_CASE("a neat hand's small rounded corners and thin tube are kept") {
    Hand hand({.wobble = 0});
    SECTION("rounded corners") {
        const auto corner = [](double at_x, double at_y, double from) {
            return arc({at_x, at_y, 0}, 10 * x, 10 * y, from, from + 90);
        };
        hand.loop(
                joined({{{50, 0, 0}}, corner(90, 10, -90), corner(90, 50, 0), corner(10, 50, 90), corner(10, 10, 180)}))
            .pull({50, 30, 0}, 30 * z);
        CHECK(Replay(hand).part().volume == Approx(30 * (5600 + 100 * pi)).epsilon(0.004));
    }
    SECTION("a thin tube") {
        hand.circle(Vec3::Zero(), z, 20).circle(Vec3::Zero(), z, 18).pull(20 * hand.side(z), 60 * z);
        CHECK(Replay(hand).features().at(0).shape == Shape(Cylinder{40, 60, 36}));
    }
}

TEST_CASE("values are round to suit the zoom, or as drawn with snapping off") {
    const auto sizes = [](double span, bool snapping) {
        Recording recording = Hand({.wobble = 0})
                                  .act("snapping", {{"on", snapping}})
                                  .corner(Vec3::Zero(), {118.3, 81.2, 42.6})
                                  .recording();
        for (RecordedStep& step : recording.steps) {
            std::visit([&](auto& input) { input.viewpoint.span = span; }, step.input);
        }
        return Vec3(Replay(recording).part().bounds.sizes());
    };
    CHECK(sizes(500, true).isApprox(Vec3(120, 80, 43), 1e-6));
    CHECK(sizes(50, true).isApprox(Vec3(118.5, 81, 42.5), 1e-6));
    CHECK(sizes(500, false).isApprox(Vec3(118.3, 81.2, 42.6), 1e-3));
}

TEST_CASE("the moulding rules core a thick boss, and the default rules leave it as drawn") {
    Hand hand({.wobble = 0});
    round_feature(hand.enter_box({200, 150, 10}), {60, 50, 10}, 50, 40);
    CHECK(Replay(hand).features().back().shape == Shape(Cylinder{50, 40}));
    const Feature cored = Replay(hand, true, "moulded").features().back();
    CHECK(cored.name == "hollow_boss");
    CHECK(cored.shape == Shape(Cylinder{50, 40, 30}));
    CHECK(Replay(round_feature(hand, {150, 100, 10}, 25, 40), true, "moulded").names().back() == "solid_boss");
}

TEST_CASE("shallow features have the paper's names for them") {
    Hand hand = on_slab();
    round_feature(round_feature(hand, {50, 50, 60}, 70, 10), {150, 50, 60}, 70, -9);
    hand.rectangle({20, 0, 10}, 150 * x, 42 * z).pull({20, 0, 10}, 6 * y);
    CHECK(Replay(hand).names() ==
          Words{"block", "cylindrical_protrusion", "cylindrical_depression", "rectangular_depression"});
}

TEST_CASE("a rule file adds a name and changes defaults without a rebuild") {
    const Scratch scratch;
    REQUIRE(write_file(scratch / "shop.json", R"({"version": 1, "defaults": {"wall_thickness": 2.5}, "names": [
        {"name": "dowel", "shape": "cylinder", "operation": "add", "when": {"length/diameter": {"min": 2}}}]})"));
    Hand hand = on_slab();
    round_feature(round_feature(hand, {50, 40, 60}, 20, 60), {150, 40, 60}, 40, 30)
        .pull({0, 147, 60}, 203 * x)
        .pull({0, 147, 60}, 70 * z);
    Replay replay(hand, true, scratch / "shop.json");
    CHECK(replay.names() == Words{"block", "dowel", "solid_boss", "wall"});
    CHECK(replay.part().features.back().bounds.sizes().y() == Approx(2.5));
}
