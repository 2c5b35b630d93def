#include "moves.hpp"
#include "xr_runtime/rig/child_process.hpp"
#include "xr_runtime/rig/patience.hpp"
#include "xr_runtime/rig/scripted_headset.hpp"

#include "support/catch.hpp"

#include <nlohmann/json.hpp>

#include <csignal>

// The shipped binary, from the outside.
using namespace trihedra;
using namespace trihedra::testing;
using Catch::Matchers::StartsWith;

namespace {

constexpr int eye_side = 800;
constexpr double block_volume = 160 * 120 * 40;

/// The OpenXR layer says this as it loads, and nothing else unless something is wrong.
constexpr const char* layer_greeting = "Core Validation output type: text, first time = true\n";

double volume_of(const std::filesystem::path& step) {
    ChildProcess info({TRIHEDRA_BINARY, "info", step, "--json"}, step.parent_path() / "info.json");
    REQUIRE(info.wait() == 0);
    const auto part = nlohmann::json::parse(info.output()).at("part");
    CHECK(part.at("valid") == true);
    CHECK(part.at("solids") == 1);
    return part.at("volume");
}

/// Where an eye sees a point of the model, worked out from the runtime's optics. The head is at its first place,
/// looking down by `pitch`.
Vec2 pixel_of(const Vec3& point, int eye, double pitch) {
    const Vec3 seen = Eigen::AngleAxisd(pitch, Vec3::UnitX()) * (on_stage(point) - Vec3(0, 1.6, 0)) -
                      Vec3(eye == 0 ? -0.032 : 0.032, 0, 0);
    const double left = std::tan(eye == 0 ? 0.82 : 0.70);
    const double right = std::tan(eye == 0 ? 0.70 : 0.82);
    const double up = std::tan(0.72);
    const double down = std::tan(0.80);
    return eye_side * Vec2((left + seen.x() / -seen.z()) / (left + right), (up - seen.y() / -seen.z()) / (up + down));
}

/// Only the solid's edges are dark in both red and blue: a ghost's are bright in one.
bool has_edge_at(const Image& image, const Vec2& pixel) {
    for (int i = 0; i < 9; ++i) {
        const int x = static_cast<int>(pixel.x()) + i % 3 - 1;
        const int y = static_cast<int>(pixel.y()) + i / 3 - 1;
        const int red = 4 * (y * image.width + x);
        if (std::max(image.rgba.at(red), image.rgba.at(red + 2)) < 125) {
            return true;
        }
    }
    return false;
}

} // namespace

TEST_CASE("controller strokes make a block, a boss and a through hole, which both eyes see") {
    constexpr double pitch = radians(22);
    ScriptedHeadset headset("bracket", "eye-size 800 800\npictures off\npose head 0 1.6 0 0 -22\n" +
                                           reach({-150, -130, 30}, "left"));
    const std::filesystem::path step = headset.folder() / "part.step";
    unsetenv("DISPLAY");
    unsetenv("WAYLAND_DISPLAY");
    ChildProcess app({TRIHEDRA_BINARY, "--vr", "-o", step}, headset.folder() / "output.txt");

    headset.play("frames 3\n" + reach({80, -60, 40}));
    headset.capture("1-start");
    headset.play(block_strokes());
    headset.capture("2-block");
    // People hover a little above the face that they draw on.
    headset.play(click("a/click") + stroke(level_circle({-40, 0, 44}, 25)) + stroke(line({-40, 0, 44}, {-40, 0, 74})));
    headset.capture("3-boss");
    headset.play(click("a/click") + stroke(level_circle({35, 10, 43}, 20)) + stroke(line({35, 10, 43}, {35, 10, -5})));
    headset.capture("4-hole");
    headset.play(click("a/click") + reach({150, 90, 60}));

    // A point on the block's edge, one on the boss's top rim and one on the hole's rim.
    const std::array<Vec3, 3> on_edges{{{80, -60, 20}, {-40, 25, 70}, {35, -10, 40}}};
    std::array<Image, 2> eyes;
    wait_until("both eyes see the finished part", [&] {
        eyes = headset.capture("5-part");
        return std::ranges::all_of(on_edges, [&](const Vec3& point) {
            return has_edge_at(eyes[0], pixel_of(point, 0, pitch)) && has_edge_at(eyes[1], pixel_of(point, 1, pitch));
        });
    });
    INFO("parallax: the block's upright edge is not where it would be if the eyes shared a place");
    const double disparity = (pixel_of(on_edges[0], 0, pitch) - pixel_of(on_edges[0], 1, pitch)).x() -
                             eye_side * (std::tan(0.82) - std::tan(0.70)) / (std::tan(0.82) + std::tan(0.70));
    CHECK(disparity > 30);
    CHECK_FALSE(has_edge_at(eyes[1], pixel_of(on_edges[0], 1, pitch) + Vec2(disparity, 0)));

    headset.queue("exit");
    CHECK(app.wait() == 0);
    CHECK(headset.was_validated());
    CHECK_THAT(headset.violations(), Catch::Matchers::Equals(std::vector<std::string>{}));
    CHECK(app.output() ==
          layer_greeting + ("Sketching in Scripted headset. Ctrl+C finishes.\nWrote " + step.string() + "\n"));
    CHECK(volume_of(step) == Approx(block_volume + pi * 25 * 25 * 30 - pi * 20 * 20 * 40).epsilon(1e-6));
}

TEST_CASE("the part is written after a signal, and after the runtime's death") {
    const int signal = GENERATE(SIGINT, SIGTERM, 0);
    ScriptedHeadset headset("ending", "pictures off");
    const std::filesystem::path step = headset.folder() / "part.step";
    ChildProcess app({TRIHEDRA_BINARY, "--vr", "-o", step}, headset.folder() / "output.txt");
    headset.play("frames 3\n" + block_strokes());
    if (signal != 0) {
        app.signal(signal);
        CHECK(app.wait() == 0);
        CHECK(headset.logged("state").back() == "state EXITING");
    } else {
        headset.queue("die-in xrWaitFrame");
        CHECK(app.wait() == 1);
        CHECK(app.output().find("trihedra: headset: the connection was lost") != std::string::npos);
    }
    CHECK_THAT(headset.violations(), Catch::Matchers::Equals(std::vector<std::string>{}));
    CHECK(volume_of(step) == Approx(block_volume));
}

TEST_CASE("with no runtime --vr fails in one line, and doctor says what to do") {
    const ScriptedHeadset headset("no-runtime");
    setenv("XR_RUNTIME_JSON", (headset.folder() / "missing.json").c_str(), 1);
    unsetenv("XR_ENABLE_API_LAYERS");
    unsetenv("XR_LOADER_DEBUG");

    ChildProcess app({TRIHEDRA_BINARY, "--vr"}, headset.folder() / "output.txt");
    CHECK(app.wait() == 1);
    CHECK_THAT(app.output(), StartsWith("trihedra: headset: no OpenXR runtime was found; install one"));
    CHECK(std::ranges::count(app.output(), '\n') == 1);

    ChildProcess doctor({TRIHEDRA_BINARY, "doctor", "--json"}, headset.folder() / "doctor.json");
    CHECK(doctor.wait() == 0);
    const auto runtime = nlohmann::json::parse(doctor.output()).at("runtime");
    CHECK(runtime.at("found") == false);
    CHECK_THAT(runtime.at("remedy").get<std::string>(), StartsWith("install one"));
}
