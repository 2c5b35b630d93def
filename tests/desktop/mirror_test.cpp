#include "desktop/steady_camera.hpp"
#include "tablet.hpp"
#include "xr/headset.hpp"
#include "xr/moves.hpp"
#include "xr_runtime/rig/patience.hpp"
#include "xr_runtime/rig/scripted_headset.hpp"

#include "support/catch.hpp"

#include <QWindow>

using namespace trihedra;
using namespace trihedra::testing;

TEST_CASE("the wearer's view is shown level, and without the head's tremor") {
    const auto wearer = [](double yaw, double roll) {
        Presence presence{.head = Frame()};
        presence.head->axes = Eigen::AngleAxisd(yaw, Vec3::UnitZ()) * Eigen::AngleAxisd(pi / 2, Vec3::UnitX()) *
                              Eigen::AngleAxisd(roll, Vec3::UnitZ());
        return presence;
    };
    SteadyCamera camera;
    double swing = 0;
    for (int frame = 0; frame < 180; ++frame) {
        camera.follow(wearer(0.05 * std::sin(2 * pi * 5 * frame / 90), 0.3), 1.0 / 90);
        swing = frame < 90 ? 0 : std::max(swing, std::abs(camera.sight({800, 600}).towards_eye.x()));
    }
    CHECK(swing < 0.05 / 5);
    CHECK(camera.camera({800, 600}, 1).room_up->x == Approx(0).margin(1e-6));
    camera.follow(wearer(pi / 2, 0), 5);
    CHECK(camera.sight({800, 600}).towards_eye.x() == Approx(1));
    CHECK_FALSE(camera.is_moving());
}

TEST_CASE("wearer and pen draw at once, and a stalled or hidden window does not hold the headset up",
          "[mirror][pictures]") {
    ScriptedHeadset runtime("both-at-once",
                            "pictures off\npose head 0 1.6 0 0 -22\n" + reach({-150, -130, 30}, "left"));
    Tablet tablet;
    Studio own{tablet.workspace, tablet.preferences};
    const std::unique_ptr<Headset> headset = Headset::connect().value();
    const std::jthread wearer([&](const std::stop_token& stop) { headset->run(own, stop); });
    tablet.desktop->show_headset("Mirroring " + headset->info().name, true);
    tablet.use([&] {
        INFO("the window's thread is stuck for all of the wearer's block");
        tablet.in_window([&] { runtime.play("frames 3\n" + block_strokes() + click("a/click")); });
        CHECK(tablet.settled().features.size() == 1);

        const std::vector<Vec3> in_air = level_circle({-40, 0, 43}, 25);
        const std::vector<Vec3> by_pen = level_circle({35, 10, 40}, 20);
        runtime.play(reach(in_air.front()) + set("trigger/value", 1));
        for (std::size_t i = 0; i < in_air.size(); i += 2) {
            tablet.send(tablet.position_of(by_pen[i]), Qt::LeftButton);
            runtime.play(reach(in_air[i]));
        }
        tablet.send(tablet.position_of(by_pen.back()), {});
        runtime.play(set("trigger/value", 0) + stroke(line({-40, 0, 43}, {-40, 0, 73})));
        tablet.draw(line({35, 10, 40}, {35, 10, -10}));
        tablet.picture("mirror");
        tablet.press({"Headset", "Show the wearer's view"});
        tablet.picture("wearers-view");
        CHECK(tablet.onlooker.seen().sight.eye.has_value());
        tablet.press({"Confirm"});

        tablet.in_window([&] { tablet.viewport->parent()->hide(); });
        runtime.play(click("a/click"));
        tablet.workspace.settle();
        CHECK(tablet.workspace.status("").volume == Approx(160 * 120 * 40 + pi * 625 * 30 - pi * 400 * 40));
        CHECK(runtime.violations().empty());
    });
}
