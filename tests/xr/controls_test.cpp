#include "moves.hpp"
#include "sitting.hpp"

#include "support/catch.hpp"

using namespace trihedra;
using namespace trihedra::testing;

namespace {

using Names = std::vector<std::string>;

bool near(const Vec3& a, const Vec3& b) {
    return (a - b).norm() < 0.1;
}

std::string flick(const std::string& axis, double value) {
    return set("thumbstick/" + axis, value) + set("thumbstick/" + axis, 0);
}

std::string press_pad(const std::string& axis, double value) {
    return set("trackpad/" + axis, value) + click("trackpad/click") + set("trackpad/" + axis, 0);
}

/// Where in the model the spot of the room is that started as `point`.
Vec3 model_at(Sitting& sitting, const Vec3& point, const std::string& trigger = "trigger/value") {
    const auto strokes = sitting.strokes_from(stroke({point, point + Vec3(20, 0, 0)}, trigger));
    REQUIRE(strokes.size() == 1);
    return strokes[0].samples.front().at;
}

} // namespace

TEST_CASE("the trigger draws in the air at the pen's tip, full size, seen from (1, -1, 1)") {
    Sitting sitting("trigger");
    const auto strokes = sitting.strokes_from(stroke({{10, 20, 30}, {60, 20, 30}, {110, 20, 30}}));
    REQUIRE(strokes.size() == 1);
    CHECK(strokes[0].medium == Medium::air);
    CHECK(strokes[0].viewpoint.view == IsoView{{1, -1, 1}});
    CHECK(strokes[0].viewpoint.span == 500);
    CHECK(near(strokes[0].samples.front().at, {10, 20, 30}));
    CHECK(near(strokes[0].samples.back().at, {110, 20, 30}));

    INFO("a wavering trigger neither starts a stroke nor breaks one");
    std::string wavering;
    for (const double value : {0.3, 0.1, 0.3, 0.4, 0.25, 0.4, 0.25, 0.1}) {
        wavering += set("trigger/value", value) + reach({100 * value, 0, 0});
    }
    CHECK(sitting.strokes_from(wavering).size() == 1);

    INFO("the view follows the head round the work");
    const auto from_behind = sitting.strokes_from("pose head 0 1.6 -0.9 180\n" + stroke({{0, 0, 0}, {50, 0, 0}}));
    CHECK(from_behind.at(0).viewpoint.view == IsoView{{-1, 1, 1}});
}

TEST_CASE("every make of controller draws, moves the model and reaches every action") {
    struct Make {
        std::string profile, trigger, grip;
        std::string confirm_undo_redo_next;
    };
    const std::string by_stick = flick("x", -1) + flick("x", 1) + flick("y", 1);
    const std::string by_pad = press_pad("x", -1) + press_pad("x", 1) + press_pad("y", 1);
    const auto chord = [](const std::string& hand) {
        return set("menu/click", 1, hand) + click("select/click", hand) + set("menu/click", 0, hand);
    };
    const std::vector<Make> makes{
        {"oculus/touch_controller", "trigger/value", "squeeze/value", click("a/click") + by_stick},
        {"oculus/touch_controller", "trigger/value", "squeeze/value",
         click("x/click", "left") + click("y/click", "left") + flick("x", 1) + flick("y", 1)},
        {"valve/index_controller", "trigger/value", "squeeze/force",
         click("a/click") + click("b/click") + flick("x", 1) + flick("y", 1)},
        {"htc/vive_controller", "trigger/value", "squeeze/click", press_pad("x", 0.1) + by_pad},
        {"microsoft/motion_controller", "trigger/value", "squeeze/click", click("menu/click") + by_stick},
        {"khr/simple_controller", "select/click", "menu/click",
         click("menu/click") + click("menu/click", "left") + chord("left") + chord("right")},
    };
    Sitting sitting("makes");
    double lifted = 0;
    for (const Make& make : makes) {
        INFO(make.profile);
        sitting.play("controllers " + make.profile + "\nframes 2");
        CHECK(sitting.runtime.logged("profile").back() == "profile " + make.profile);
        CHECK(sitting.actions_from(make.confirm_undo_redo_next) == Names{"confirm", "undo", "redo", "next-reading"});

        // A two-button controller takes hold only once it has moved, so there the first 30 mm move nothing.
        CHECK(sitting
                  .actions_from(reach({0, 0, 0}) + set(make.grip, 1) + "frames 1\n" + reach({0, 0, 30}) +
                                reach({0, 0, 50}) + set(make.grip, 0))
                  .empty());
        lifted += make.grip == "menu/click" ? 20 : 50;
        CHECK(near(model_at(sitting, {0, 0, 0}, make.trigger), {0, 0, -lifted}));
    }
    CHECK(sitting.runtime.logged("rejected").empty());
}

TEST_CASE("the grip turns the model about the hand, but not in mid-stroke") {
    Sitting sitting("grip");
    const auto strokes =
        sitting.strokes_from(reach({0, 0, 0}) + set("trigger/value", 1) + set("squeeze/value", 1) + reach({50, 0, 0}) +
                             set("trigger/value", 0) + reach({90, 0, 0}) + set("squeeze/value", 0));
    CHECK(near(strokes.at(0).samples.back().at, {50, 0, 0}));

    // The left pen's tip stays on the model's origin while the hand turns a quarter round to its left.
    sitting.play("pose left 0 1.37 -0.42\n" + set("squeeze/value", 1, "left") +
                 "pose left 0.03 1.37 -0.45 90\nframes 1\n" + set("squeeze/value", 0, "left"));
    CHECK(near(model_at(sitting, {0, 100, 0}), {100, 0, 0}));
}

TEST_CASE("a rejected profile leaves the others working", "[profiles]") {
    Sitting sitting("rejected", "reject oculus/touch_controller");
    CHECK(sitting.runtime.logged("rejected").size() == 1);
    CHECK(near(model_at(sitting, {5, 5, 5}, "select/click"), {5, 5, 5}));
}

TEST_CASE("a pen that is not tracked leaves no ink", "[tracking]") {
    Sitting sitting("tracking");
    const std::string state = GENERATE("inferred", "lost");
    const auto wander = [&](int frames) {
        return "tracking right " + state + "\n" + reach({0, 0, 900}) + "frames " + std::to_string(frames) +
               "\ntracking right tracked\n";
    };
    const auto strokes =
        sitting.strokes_from(reach({0, 0, 0}) + set("trigger/value", 1) + reach({20, 0, 0}) + wander(2) +
                             reach({40, 0, 0}) + wander(20) + reach({300, 0, 0}) + set("trigger/value", 0));
    REQUIRE(strokes.size() == 1);
    REQUIRE(strokes[0].samples.size() == 3);
    CHECK(near(strokes[0].samples.back().at, {40, 0, 0}));
}

TEST_CASE("without focus nothing is drawn or done, though the runtime still reports the buttons", "[tracking]") {
    Sitting sitting("focus");
    const auto strokes = sitting.strokes_from(reach({0, 0, 0}) + set("trigger/value", 1) + reach({40, 0, 0}) +
                                              "focus off\n" + reach({0, 90, 0}) + "frames 2");
    CHECK(near(strokes.at(0).samples.back().at, {40, 0, 0}));
    CHECK(sitting.actions_from(click("a/click") + "focus on\nframes 3\n" + reach({0, 0, 90}) + set("trigger/value", 0))
              .empty());
    CHECK(near(model_at(sitting, {1, 2, 3}), {1, 2, 3}));
}

TEST_CASE("recentring brings the model in front of the wearer, and ends a stroke before the room jumps",
          "[recentring]") {
    Sitting sitting("recentre");
    const auto strokes = sitting.strokes_from(
        reach({0, 0, 0}) + set("trigger/value", 1) + "pose head 1 1.2 0 90\nrecentre 1 1.2 0 90\n" + reach({10, 0, 0}) +
        reach({20, 0, 0}) + reach({30, 0, 0}) + "frames 5\n" + set("trigger/value", 0));
    REQUIRE(strokes.size() == 1);
    REQUIRE(strokes[0].samples.size() == 4);
    CHECK(near(strokes[0].samples.back().at, {30, 0, 0}));

    const auto after = sitting.strokes_from("pose right 0.58 0.97 0 90\n" + set("trigger/value", 1) +
                                            "move right 0.58 1.07 0 4\n" + set("trigger/value", 0));
    CHECK(near(after.at(0).samples.front().at, {0, 0, 0}));
    CHECK(near(after.at(0).samples.back().at, {0, 0, 100}));
}

TEST_CASE("the model is placed when the headset is on the head, not while it lies on the desk") {
    Sitting sitting("desk", "focus off\npose head 0.5 0.8 0.2 120");
    sitting.play("pose head 0 1.6 0 0 -90\nfocus on\nframes 3");
    CHECK(near(model_at(sitting, {10, 20, 30}), {10, 20, 30}));
}
