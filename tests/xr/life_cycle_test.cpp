#include "moves.hpp"
#include "render/gpu_probe.hpp"
#include "sitting.hpp"

#include "support/catch.hpp"

using namespace trihedra;
using namespace trihedra::testing;

namespace {

std::string stroke_in_hand() {
    return reach({0, 0, 0}) + set("trigger/value", 1) + reach({30, 0, 0}) + reach({60, 0, 0});
}

bool others_see_the_wearer(const Workspace& workspace) {
    return workspace.scene("onlooker", 500).lines.size() > workspace.scene(Headset::author, 500).lines.size();
}

} // namespace

TEST_CASE("taking the headset off pauses, and putting it on goes on", "[stopping]") {
    Sitting sitting("taken-off");
    CHECK(others_see_the_wearer(sitting.workspace));
    CHECK(sitting.strokes_from(stroke_in_hand() + "worn off\nframes 4").size() == 1);
    CHECK(sitting.runtime.logged("state").back() == "state IDLE");
    CHECK_FALSE(others_see_the_wearer(sitting.workspace));

    CHECK(sitting.strokes_from("worn on\nframes 4\n" + set("trigger/value", 0) + stroke(line({0, 0, 0}, {0, 50, 0})))
              .size() == 1);
    sitting.runtime.queue("exit");
    CHECK(sitting.outcome());
    CHECK_FALSE(others_see_the_wearer(sitting.workspace));
}

TEST_CASE("a request to stop winds the session down, whether or not the headset is worn") {
    const bool worn = GENERATE(true, false);
    Sitting sitting("stop", worn ? "" : "worn off");
    sitting.request_stop();
    CHECK(sitting.outcome());
    CHECK(sitting.runtime.logged("state").back() == (worn ? "state EXITING" : "state IDLE"));
}

TEST_CASE("loss in any call is a failure in words, and the stroke in hand is kept", "[loss]") {
    const std::string loss =
        GENERATE("lose-session", "die-in xrPollEvent", "die-in xrWaitFrame", "die-in xrBeginFrame",
                 "die-in xrSyncActions", "die-in xrLocateViews", "die-in xrAcquireSwapchainImage",
                 "die-in xrWaitSwapchainImage", "die-in xrReleaseSwapchainImage", "die-in xrEndFrame");
    INFO(loss);
    Sitting sitting("loss", "eye-size 64 64");
    sitting.runtime.queue(stroke_in_hand() + "pictures on\n" + loss);
    const Result<> outcome = sitting.outcome();
    REQUIRE_FALSE(outcome);
    CHECK(outcome.error().cause == "the connection was lost");
    CHECK(std::holds_alternative<Stroke>(sitting.new_steps().at(0).input));
}

TEST_CASE("an image that comes late costs no blank frame, and a lost head shows nothing", "[loss][tracking]") {
    Sitting sitting("late-image", "eye-size 64 64");
    sitting.play("pictures on\nframes 2\nimage-timeouts 4\nframes 6");
    CHECK(sitting.runtime.logged("image timed out").size() == 4);
    CHECK(sitting.runtime.logged("blank frame").empty());

    sitting.play("tracking head inferred\nframes 2\ntracking head lost\nframes 3\ntracking head tracked");
    CHECK(sitting.runtime.logged("blank frame").size() == 3);
}

TEST_CASE("an sRGB format is chosen though it is not first, and without one the colours are the same", "[formats]") {
    const auto left_eye = [](const std::string& srgb, const std::string& format) {
        Sitting sitting("srgb-" + srgb, "eye-size 64 64\nsrgb " + srgb);
        CHECK(sitting.runtime.logged("swapchain format") == std::vector{"swapchain format " + format});
        return sitting.runtime.capture("empty")[0].rgba;
    };
    const auto encoded = left_eye("on", "43"); // R8G8B8A8_SRGB
    const auto linear = left_eye("off", "91"); // R16G16B16A16_UNORM
    int worst = 0;
    for (std::size_t i = 0; i < encoded.size(); ++i) {
        worst = std::max(worst, std::abs(encoded[i] - linear.at(i)));
    }
    CHECK(worst <= 4);
}

TEST_CASE("a software GPU draws smaller eyes of the same shape") {
    const bool software = probe_gpu().value().kind == "software";
    Sitting sitting("eye-size", "eye-size 200 1600");
    const Image eye = sitting.runtime.capture("tall")[1];
    CHECK(eye.width == (software ? 100 : 200));
    CHECK(eye.height == (software ? 800 : 1600));
}

TEST_CASE("the probe names the headset, or says what is missing") {
    const ScriptedHeadset runtime("probe");
    CHECK(probe_headset().value().name == "Scripted headset");
    runtime.queue("plugged-in off");
    CHECK(probe_headset().error().cause == "Scripted runtime 1.0.0 is running but has no headset");
    unsetenv("SCRIPTED_XR_SCRIPT");
    unsetenv("XR_ENABLE_API_LAYERS"); // the layer puts its own error in place of the runtime's
    CHECK(probe_headset().error().cause == "the OpenXR runtime is not running");
    CHECK(runtime.violations().empty());
}
