#include "moves.hpp"
#include "sitting.hpp"
#include "xr/eye_camera.hpp"
#include "xr/runtime/eye_swapchain.hpp"

#include "support/catch.hpp"

#include <thread>

// What only some runtimes have, and what all of them expect.
using namespace trihedra;
using namespace trihedra::testing;

namespace {

using Lines = std::vector<std::string>;

/// The runtime's nib is 50 mm ahead of the aim pose, and so starts on the model's origin.
std::string nib_stroke(const std::string& hand, const std::string& input, double first, double last) {
    return "pose " + hand + " 0 1.37 -0.4\nframes 1\n" + set(input, first, hand) + "move " + hand + " 0 1.42 -0.4 5\n" +
           set(input, last, hand) + set(input, 0, hand);
}

} // namespace

TEST_CASE("the MX Ink stylus draws at its tip with pressure, in either hand, and reaches the palette", "[profiles]") {
    const std::string hand = GENERATE("right", "left");
    Sitting sitting("stylus",
                    "offer XR_LOGITECH_mx_ink_stylus_interaction\ncontrollers logitech/mx_ink_stylus_logitech " + hand);
    for (const char* input : {"tip_logitech/force", "cluster_middle_logitech/force"}) {
        const std::vector<InkSample> ink = sitting.strokes_from(nib_stroke(hand, input, 0.1, 0.7)).at(0).samples;
        CHECK(ink.front().at.norm() < 0.1);
        CHECK(ink.front().pressure == Approx(0.1).margin(0.01));
        CHECK(ink.back().pressure == Approx(0.7).margin(0.01));
    }
    CHECK(sitting.actions_from(click("cluster_back_logitech/click", hand)) == Lines{"confirm"});
    sitting.play(set("cluster_back_logitech/click", 1, hand) + "frames 60\n" +
                 set("cluster_back_logitech/click", 0, hand));
    CHECK(sitting.onlooker.seen().panels.size() == 1);
}

TEST_CASE("a bare hand draws by pinching, and the other one's pinch opens the palette") {
    Sitting sitting("hands", "offer XR_EXT_hand_interaction\ncontrollers ext/hand_interaction_ext");
    CHECK(sitting.strokes_from(nib_stroke("right", "pinch_ext/value", 0.5, 0.7)).empty());
    CHECK(sitting.strokes_from(nib_stroke("right", "pinch_ext/value", 1, 0.7)).at(0).samples.front().at.norm() < 0.1);
    sitting.trigger = "pinch_ext/value";
    sitting.toggle_palette();
    sitting.press({"Undo"});
    CHECK(sitting.actions_from("") == Lines{"undo"});
}

TEST_CASE("passthrough clears the backdrop, where it is offered") {
    const bool offered = GENERATE(true, false);
    Sitting sitting("passthrough", std::string("eye-size 64 64\npassthrough ") + (offered ? "on" : "off"));
    CHECK(sitting.runtime.capture("studio")[0].rgba.at(3) == 255);
    sitting.preferences.change([](Preferences& all) { all.passthrough = true; });
    CHECK(sitting.runtime.capture("room")[0].rgba.at(3) == (offered ? 0 : 255));
    CHECK(sitting.runtime.logged("passthrough") == (offered ? Lines{"passthrough on"} : Lines{}));
}

TEST_CASE("depth is submitted where both the extension and a format are offered", "[formats][layouts]") {
    const std::string extension = "offer XR_KHR_composition_layer_depth\n";
    const std::string format = "depth-format on\n";
    const std::string offer = GENERATE_COPY(extension + format, extension, format);
    Sitting sitting("depth", offer + "eye-size 200 200\ncontrollers none");
    sitting.workspace.perform("", Action::box, {{"length", 100.0}, {"width", 100.0}, {"height", 100.0}});
    sitting.settled();
    sitting.runtime.play("pictures on\nframes 4\npictures off");
    sitting.runtime.capture("block");
    const Lines nearest = sitting.runtime.logged("nearest");
    REQUIRE(nearest.size() == (offer == extension + format ? 2 : 0));
    for (const std::string& line : nearest) {
        CHECK(std::stod(line.substr(8)) == Approx(-on_stage({100, 0, 100}).z()).margin(0.003));
    }
}

TEST_CASE("frames begin at once and go on with nothing to show, on a device made through the runtime",
          "[frames][device]") {
    // The runtime leaves READY only after a frame has ended, and refuses a device, a GPU or a version not its own.
    Sitting sitting("frames", "eye-size 64 64");
    CHECK(sitting.runtime.logged("state") ==
          Lines{"state IDLE", "state READY", "state SYNCHRONIZED", "state VISIBLE", "state FOCUSED"});
    const int frames = sitting.onlooker.seen().frames;
    sitting.runtime.play("frames 10");
    CHECK(sitting.onlooker.seen().frames >= frames + 10);
    CHECK(sitting.runtime.logged("unwanted picture").empty());
}

TEST_CASE("the runtime never has the queue while another thread holds its lock", "[queue]") {
    ScriptedHeadset script("queue", "eye-size 32 32\nqueue-use on");
    const xr::Runtime runtime;
    const xr::Graphics graphics(runtime);
    xr::Session session(runtime, graphics);
    xr::EyeSwapchain swapchain(runtime, session, graphics.device());
    std::atomic<int> intrusions = 0;
    std::jthread other([&](const std::stop_token& stop) {
        for (; !stop.stop_requested(); std::this_thread::sleep_for(std::chrono::milliseconds(1))) {
            const auto lock = graphics.device().lock_queue();
            const std::size_t uses = script.logged("queue").size();
            std::this_thread::sleep_for(std::chrono::milliseconds(4));
            intrusions += script.logged("queue").size() == uses ? 0 : 1;
        }
    });
    for (int frames = 0; frames < 20; frames += session.running() ? 1 : 0) {
        if (session.poll_events(); session.running()) {
            const XrTime time = session.begin_frame().predictedDisplayTime;
            const xr::Eyes eyes = session.locate_eyes(time).value();
            const std::array cameras{xr::eye_camera(eyes[0], glm::mat4(1), 32),
                                     xr::eye_camera(eyes[1], glm::mat4(1), 32)};
            session.end_frame(time, swapchain.draw({}, cameras, eyes), false);
        }
    }
    other = {};
    CHECK(script.logged("queue").size() == 4 * 20);
    CHECK(intrusions == 0);
}
