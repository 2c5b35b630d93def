#include "moves.hpp"
#include "sitting.hpp"

#include "support/catch.hpp"

using namespace trihedra;
using namespace trihedra::testing;

namespace {

std::string both_hands(double spread, double rise = 0) {
    const Vec3 across = Vec3(1, 1, 0).normalized() * spread / 2 + Vec3(0, 0, rise);
    return reach(-across, "left") + reach(across);
}

std::string grips(double value) {
    return set("squeeze/value", value, "left") + set("squeeze/value", value);
}

double scale_of(const Sitting& sitting) {
    return sitting.workspace.presences().at(Headset::author).mm_per_metre;
}

} // namespace

TEST_CASE("two hands scale and turn the model about their middle, it clicks into full size, and it comes back") {
    Sitting sitting("two-hands");
    sitting.play(both_hands(200) + grips(1) + both_hands(400) + grips(0));
    CHECK(scale_of(sitting) == Approx(500).epsilon(1e-3));
    CHECK((sitting.on_stage_now({0, 0, 0}) - on_stage({0, 0, 0})).norm() < 1e-4);
    CHECK(sitting.runtime.logged("vibrate").empty());

    sitting.play(grips(1) + both_hands(208) + grips(0));
    CHECK(scale_of(sitting) == 1000);
    CHECK(sitting.runtime.logged("vibrate").size() == 2);

    sitting.play(both_hands(200) + grips(1) + both_hands(0, 100) + grips(0));
    CHECK((sitting.on_stage_now(Vec3(1, 1, 0).normalized() * 100) - on_stage({0, 0, 100})).norm() < 1e-3);
    sitting.play(click("thumbstick/click"));
    CHECK((sitting.on_stage_now({10, 20, 30}) - on_stage({10, 20, 30})).norm() < 1e-4);

    INFO("a part too large to reach round comes back smaller");
    sitting.workspace.perform("", Action::box, {{"length", 2000.0}, {"width", 2000.0}, {"height", 1000.0}});
    sitting.settled();
    sitting.play(click("thumbstick/click"));
    CHECK(scale_of(sitting) == Approx(10000));
    sitting.toggle_palette();
    sitting.press({"View", "Full size"});
    CHECK(scale_of(sitting) == 1000);
}

TEST_CASE("seated, the model is nearer and higher, and the other stick turns it") {
    Sitting sitting("seated");
    sitting.toggle_palette();
    sitting.press({"Set-up", "Seated"});
    CHECK((sitting.on_stage_now({0, 0, 0}) - Vec3(0, 1.44, -0.4)).norm() < 1e-4);
    CHECK(sitting.actions_from(set("thumbstick/x", 1, "left") + set("thumbstick/x", 0, "left")).empty());
    CHECK((sitting.on_stage_now({100, 0, 0}) - Vec3(0.1, 1.44, -0.4)).norm() < 1e-4);
}

TEST_CASE("the face under the pen lights up unasked, and ticks mark a snap, a commit and a touch") {
    Sitting sitting("ticks");
    const auto ticks = [&](const std::string& strength) {
        return sitting.runtime.logged("vibrate right " + strength).size();
    };
    sitting.runtime.play(block_strokes() + reach({0, 0, 200}));
    sitting.settled();
    CHECK(ticks("20") > 0);
    CHECK(ticks("80") == 0);
    sitting.runtime.play(click("a/click"));
    sitting.settled();
    CHECK(ticks("80") == 1);
    CHECK_FALSE(sitting.onlooker.seen().anchor_face);

    sitting.runtime.play(reach({0, 0, 60}));
    CHECK(
        sitting.workspace.snapshot()->still.part->faces.at(sitting.onlooker.seen().anchor_face.value()).direction.z() ==
        1);
    CHECK(ticks("40") == 0);
    sitting.runtime.play(reach({0, 0, 42}) + reach({0, 0, 45}) + reach({0, 0, 41}));
    CHECK(ticks("40") == 1);

    INFO("the selected face's knob moves as far as the hand does");
    sitting.runtime.play(click("trigger/value"));
    const Vec3 knob(0, 0, 40 + 44 * sitting.onlooker.seen().sight.mm_per_point({0, 0, 40}));
    sitting.runtime.play(stroke({knob, knob + Vec3(3, 0, 10), knob + Vec3(5, 2, 20.3)}));
    CHECK(sitting.settled().features.at(0).dimensions == "160 × 120 × 60");
}

TEST_CASE("ink is at the tip at once, and the jerks of the trigger are gone from the stroke") {
    Sitting sitting("jerk");
    std::vector<Vec3> points{{0, 0, 0}, {0, 0, -3}, {0, 0, -6}, {0, 0, -3}};
    for (int x = 0; x <= 100; x += 4) {
        points.emplace_back(x, 0, 0);
    }
    points.insert(points.end(), {{100, 0, 3}, {100, 0, 7}});
    std::string script = stroke(points);
    script.resize(script.size() - set("trigger/value", 0).size());
    sitting.runtime.play(script);
    CHECK((to_eigen(sitting.workspace.scene(Headset::author, 500).lines.back().points.back()) - points.back()).norm() <
          0.1);

    const std::vector<InkSample> ink = sitting.strokes_from(set("trigger/value", 0)).at(0).samples;
    CHECK(ink.front().at.x() < 4.1);
    CHECK(ink.back().at.x() > 99.9);
    CHECK(std::ranges::all_of(ink, [](const InkSample& sample) { return std::abs(sample.at.z()) < 0.1; }));

    INFO("a small quick loop is no jerk");
    CHECK(sitting.strokes_from(stroke(level_circle({300, 0, 0}, 8))).at(0).samples.size() == 33);
}
