#include "base/files.hpp"
#include "moves.hpp"
#include "sitting.hpp"
#include "xr_runtime/rig/patience.hpp"

#include "support/catch.hpp"
#include "support/scratch.hpp"

using namespace trihedra;
using namespace trihedra::testing;

namespace {

double volume_in(const std::filesystem::path& file) {
    Workspace reader;
    REQUIRE(reader.open(file).get());
    reader.settle();
    return reader.status("").volume;
}

/// The palette suggests the current folder.
class InFolder {
public:
    explicit InFolder(const std::filesystem::path& folder) { std::filesystem::current_path(folder); }
    ~InFolder() {
        std::error_code ignored;
        std::filesystem::current_path(before_, ignored);
    }
    InFolder(const InFolder&) = delete;
    InFolder& operator=(const InFolder&) = delete;

private:
    std::filesystem::path before_ = std::filesystem::current_path();
};

} // namespace

TEST_CASE("with controllers alone: a bracket, two typed dimensions, undo, the other hand, save and export") {
    const Scratch scratch;
    const InFolder in_scratch(scratch.path());
    std::filesystem::create_directory(scratch / "drawings");
    {
        Sitting sitting("palette", looking_down + reach({-150, -170, 0}, "left"), scratch / "preferences.json");
        sitting.runtime.play(reach({90, -60, 50}));
        sitting.runtime.capture("lesson");
        sitting.runtime.play(block_strokes() + click("a/click"));
        const Vec3 corner(-80, -60, 40);
        for (const Vec3& edge : {Vec3(40, 0, 0), Vec3(0, 120, 0), Vec3(0, 0, 80)}) {
            sitting.runtime.play(stroke(line(corner, corner + edge)));
        }
        sitting.runtime.play(click("a/click"));
        REQUIRE(sitting.settled().volume == Approx(160 * 120 * 40 + 40 * 120 * 80));

        sitting.tap({80, 0, 20});
        CHECK(sitting.onlooker.seen().selected == "f1");
        sitting.point_at(sitting.onlooker.dimension("height"));
        sitting.runtime.capture("selected");
        sitting.runtime.play("pose left -0.17 1.3 -0.36 0 20");
        sitting.tap(sitting.onlooker.dimension("height"));
        sitting.press({"2", "5"});
        sitting.runtime.capture("keypad");
        sitting.press({"Enter"});
        CHECK(sitting.settled().features.at(0).dimensions == "160 × 120 × 25");
        CHECK(sitting.onlooker.seen().panels.empty());

        sitting.toggle_palette();
        sitting.press({"History", "f2", "      Height"});
        sitting.press({"3", "in", "Enter"});
        CHECK(sitting.settled().part_bounds.max().z() == Approx(25 + 76.2));
        sitting.runtime.capture("history");
        sitting.press({"Sketch", "Undo"});
        CHECK(sitting.settled().part_bounds.max().z() == Approx(25 + 80));
        sitting.runtime.capture("sketch");

        sitting.press({"Set-up", "Left hand"});
        sitting.leading = "left";
        sitting.toggle_palette();
        CHECK(sitting.onlooker.seen().panels.empty());
        sitting.runtime.play(stroke(level_circle({30, 0, 28}, 20), "trigger/value", "left") +
                             stroke(line({30, 0, 28}, {30, 0, -8}), "trigger/value", "left") +
                             click("x/click", "left"));
        CHECK(sitting.settled().features.back().title == "Through hole");

        sitting.toggle_palette();
        sitting.runtime.capture("set-up");
        sitting.press({"File", "Save as", "part.trihedra", "⇧", "A", "r", "m"});
        sitting.runtime.capture("letters");
        sitting.press({"Enter", "drawings/", "Write it"});
        wait_until("it is saved", [&] { return sitting.settled().file_is_named; });
        sitting.press({"Export"});
        wait_until("the folder is read", [&] { return !tile_named(sitting.onlooker.seen().panels, "Reading"); });
        sitting.runtime.capture("export");
        sitting.press({"Write it"});
        sitting.settled();
        sitting.runtime.capture("file");

        sitting.press({"New"});
        CHECK(sitting.settled().features.empty());
        sitting.press({"Arm.trihedra"});
        CHECK(sitting.settled().features.size() == 3);
    }
    const double volume = 160 * 120 * 25 + 40 * 120 * 80 - pi * 400 * 25;
    CHECK(volume_in(scratch / "drawings" / "Arm.trihedra") == Approx(volume));
    CHECK(volume_in(scratch / "drawings" / "Arm.step") == Approx(volume));

    INFO("the hand is remembered");
    Sitting next("remembered", "", scratch / "preferences.json");
    CHECK(next.strokes_from(stroke(line({0, 0, 0}, {50, 0, 0}), "trigger/value", "left")).size() == 1);
}

TEST_CASE("the palette has every action in text over a degree high, and its forms enter values") {
    Sitting sitting("forms", looking_down);
    sitting.toggle_palette();
    sitting.press({"Insert"});
    sitting.runtime.capture("insert");
    sitting.press({"Box", "Length", "9", "0", "Enter", "Apply"});
    CHECK(tile_named(sitting.onlooker.seen().panels, R"("box" needs "width")"));
    sitting.press({"Width", "6", "0", "Enter", "Height", "3", "0", "Enter", "At", "-", "4", "5", "space", "0", "space",
                   "0", "Enter"});
    sitting.runtime.capture("form");
    sitting.press({"Apply"});
    CHECK(sitting.settled().part_bounds.isApprox(Bounds(Vec3(-45, 0, 0), Vec3(45, 60, 30)), 1e-6));

    std::set<std::string> shown;
    double least_angle = pi;
    for (const std::string tab : {"Sketch", "Insert", "Modify", "View"}) {
        sitting.press({tab});
        for (int page = 0; page < 2; ++page) {
            const Onlooker::Seen seen = sitting.onlooker.seen();
            const Panel& panel = seen.panels.at(0);
            for (const Tile& tile : panel.tiles) {
                const glm::vec3 foot = panel.origin + panel.right * tile.box.x + panel.up * tile.box.y;
                const Vec3 capital = to_eigen(panel.up) * 0.727 * tile.size;
                const Vec3 sight = to_eigen(foot) - *seen.sight.eye;
                if (!tile.text.empty()) {
                    shown.insert(tile.text);
                    least_angle =
                        std::min(least_angle, std::acos(sight.normalized().dot((sight + capital).normalized())));
                }
            }
            sitting.runtime.play(set("thumbstick/y", page == 0 ? -1 : 1) + set("thumbstick/y", 0));
        }
        if (tab == "Modify") {
            sitting.runtime.capture("modify");
        }
    }
    for (const ActionInfo& action : all_actions()) {
        CAPTURE(action.label);
        CHECK(shown.contains(std::string(action.label)) ==
              (action.group != ActionGroup::internal && action.group != ActionGroup::gesture));
    }
    CHECK(degrees(least_angle) >= 1);
    sitting.press({"Y", "Dark"});
    sitting.runtime.capture("view");
}

TEST_CASE("one controller with two buttons reaches the palette, and so everything") {
    Sitting sitting("one-controller", "controllers khr/simple_controller left\ncontrollers none right");
    sitting.leading = "left";
    sitting.trigger = "select/click";
    CHECK(sitting.strokes_from(stroke(line({0, 0, 0}, {50, 0, 0}), sitting.trigger, "left")).size() == 1);
    CHECK(sitting.actions_from(set("menu/click", 1, "left") + "frames 60\n" + set("menu/click", 0, "left")).empty());
    sitting.press({"Undo", "Snapping"});
    CHECK(sitting.actions_from("") == std::vector<std::string>{"undo", "snapping"});
}
