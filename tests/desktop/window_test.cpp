#include "geometry/iso_view.hpp"
#include "xr/moves.hpp"
#include "xr_runtime/rig/child_process.hpp"
#include "xr_runtime/rig/patience.hpp"
#include "xr_runtime/rig/scripted_headset.hpp"

#include "support/catch.hpp"
#include "support/scratch.hpp"

#include <QGuiApplication>
#include <QPixmap>
#include <QScreen>
#include <nlohmann/json.hpp>

#include <csignal>
#include <fstream>

// The shipped binary's window, worked with the X server's own pointer and keyboard.
using namespace trihedra;
using namespace trihedra::testing;

namespace {

using Words = std::vector<std::string>;

/// The view starts at half a millimetre a pixel, with this point of the model about in the middle of the viewport.
const Vec3 first_target(0, 0, 40);
const Vec2 middle(480, 426);

Vec2 pixel_of(const Vec3& point) {
    return middle + 2 * IsoView().project(point - first_target).cwiseProduct(Vec2(1, -1));
}

class Screen {
public:
    Screen() : application_(argc_, argv_.data()) {
        setenv("XDG_DATA_HOME", scratch.path().c_str(), 1);
        setenv("XDG_CONFIG_HOME", (scratch / "config").c_str(), 1);
        std::ofstream(scratch / "rules.json") << R"({"version": 1, "tolerances": {"pause": 3600000}})";
    }

    /// The app, with no pause that would close a ghost before a slow machine has shown it.
    Words app_with(const Words& options) const {
        Words command{TRIHEDRA_BINARY, "--rules", scratch / "rules.json"};
        command.insert(command.end(), options.begin(), options.end());
        return command;
    }

    std::string run(const Words& command) const {
        ChildProcess child(command, scratch / "tool.txt");
        REQUIRE(child.wait() == 0);
        return child.output();
    }

    void xdotool(Words words) const {
        words.insert(words.begin(), XDOTOOL);
        run(words);
    }

    /// There is no window manager to place the window or give it the keyboard.
    void take_window() const {
        xdotool({"search", "--sync", "--onlyvisible", "--name", "^Trihedra", "windowmove", "0", "0", "windowfocus",
                 "--sync"});
        wait_until("the scene is drawn",
                   [] { return colour_at(middle).value() > 100 && colour_at(middle) != Qt::white; });
    }

    void drag(const std::vector<Vec2>& pixels, const std::string& button) const {
        Words words;
        for (const Vec2& pixel : pixels) {
            words.insert(words.end(),
                         {"mousemove", std::to_string(std::lround(pixel.x())), std::to_string(std::lround(pixel.y()))});
            if (&pixel == &pixels.front()) {
                words.insert(words.end(), {"mousedown", button});
            }
        }
        words.insert(words.end(), {"mouseup", button});
        xdotool(words);
    }

    void draw(const std::vector<Vec3>& points) const {
        std::vector<Vec2> pixels;
        std::ranges::transform(points, std::back_inserter(pixels), pixel_of);
        drag(pixels, "1");
    }

    static QImage picture() { return QGuiApplication::primaryScreen()->grabWindow(0).toImage(); }
    static QColor colour_at(const Vec2& pixel) { return picture().pixelColor(qRound(pixel.x()), qRound(pixel.y())); }

    /// Of a face that is seen from the side: neither the pale backdrop nor a coloured ghost.
    static bool shows_solid_at(const Vec3& point) {
        const QColor colour = colour_at(pixel_of(point));
        return colour.value() < 215 && colour.saturation() < 50;
    }

    /// The ghost's label is the only large patch of its colour.
    static void wait_for_ghost(const QColor& plate) {
        wait_until("a ghost shows", [&] {
            const QImage image = picture();
            int count = 0;
            for (int i = 0; i < 800 * 600; ++i) {
                count += image.pixel(i % 800, 100 + i / 800) == plate.rgb() ? 1 : 0;
            }
            return count > 1500;
        });
    }

    void confirm() const { xdotool({"key", "Return"}); }

    nlohmann::json report(const std::filesystem::path& file) const {
        return nlohmann::json::parse(run({TRIHEDRA_BINARY, "info", file, "--json"}));
    }

    Scratch scratch;

private:
    std::string name_ = "tests";
    int argc_ = 1;
    std::array<char*, 2> argv_{name_.data(), nullptr};
    QGuiApplication application_;
};

const QColor adding("#1f6fff");
const QColor cutting("#f2542d");

Words names_in(const nlohmann::json& report) {
    Words names;
    for (const auto& feature : report["features"]) {
        names.push_back(feature["name"]);
    }
    return names;
}

} // namespace

TEST_CASE_METHOD(Screen, "the mouse draws a block, a boss and a through hole in the window") {
    setenv("XR_RUNTIME_JSON", (scratch / "none.json").c_str(), 1);
    setenv("VK_INSTANCE_LAYERS", "VK_LAYER_KHRONOS_validation", 1);
    ChildProcess app(app_with({"-o", scratch / "part.step", "-o", scratch / "part.json"}), scratch / "app.txt");
    take_window();
    const Vec3 corner(80, -60, 40);
    for (const Vec3& edge : {Vec3(-160, 0, 0), Vec3(0, 120, 0), Vec3(0, 0, -40)}) {
        draw(line(corner, corner + edge));
    }
    wait_for_ghost(adding);
    confirm();
    wait_until("the block shows", [] { return shows_solid_at({80, 30, 20}); });

    draw(level_circle({-40, 0, 40}, 25));
    draw(line({-40, 0, 40}, {-40, 0, 70}));
    wait_for_ghost(adding);
    confirm();
    draw(level_circle({35, 10, 40}, 20));
    draw(line({35, 10, 40}, {35, 10, -10}));
    wait_for_ghost(cutting);

    confirm();
    wait_until("the hole shows", [] { return shows_solid_at({35, 10, 40}); });
    xdotool({"key", "ctrl+z"});
    wait_until("the hole is undone", [] { return !shows_solid_at({35, 10, 40}); });
    xdotool({"key", "ctrl+shift+z"});
    wait_until("the hole is redone", [] { return shows_solid_at({35, 10, 40}); });

    const Vec3 aside = Vec3(80, 30, 20) + 150 * IsoView().right();
    drag({{200, 600}, {350, 600}, {500, 600}}, "2");
    wait_until("the part is panned", [&] { return shows_solid_at(aside); });

    xdotool({"key", "ctrl+q"});
    CHECK(app.wait() == 0);
    CAPTURE(app.output());
    CHECK(app.output().starts_with("No headset: "));
    CHECK(std::ranges::count(app.output(), '\n') == 3);
    CHECK(names_in(report(scratch / "part.json")) == Words{"block", "solid_boss", "through_hole"});
    CHECK(report(scratch / "part.step")["part"]["volume"].get<double>() ==
          Approx(160 * 120 * 40 + pi * 625 * 30 - pi * 400 * 40));
}

TEST_CASE_METHOD(Screen, "the window mirrors the headset, draws into its part, outlasts it and joins it again") {
    ScriptedHeadset headset("mirror", "pictures off");
    ChildProcess app(app_with({}), scratch / "app.txt");
    take_window();
    headset.play("frames 3\n" + block_strokes() + click("a/click") + reach({120, 100, 90}));
    wait_until("the wearer's block shows", [] { return shows_solid_at({80, 30, 20}); });

    draw(level_circle({35, 10, 40}, 20));
    draw(line({35, 10, 40}, {35, 10, -10}));
    wait_for_ghost(cutting);

    CHECK(headset.violations().empty());
    headset.queue("die-in xrWaitFrame");
    wait_until("the loss is reported", [&] { return app.output().find("Headset lost") != std::string::npos; });
    confirm();
    wait_until("the hole shows", [] { return shows_solid_at({35, 10, 40}); });

    ScriptedHeadset restarted("mirror", "pictures off");
    xdotool({"key", "alt+a", "sleep", "0.5", "key", "Return"});
    restarted.play("frames 3\n" + click("b/click"));
    wait_until("the wearer has undone their own block", [] { return !shows_solid_at({80, 30, 20}); });
    restarted.play(set("thumbstick/x", 1));
    wait_until("and redone it", [] { return shows_solid_at({80, 30, 20}); });

    app.signal(SIGTERM);
    CHECK(app.wait() == 0);
    const std::filesystem::path kept = *std::filesystem::directory_iterator(scratch / "trihedra");
    CHECK(app.output().ends_with("Kept your work in " + kept.string() + "\n"));
    CHECK(names_in(report(kept)) == Words{"block", "through_hole"});
}

TEST_CASE_METHOD(Screen, "after a crash the next start offers the work back, with its undo") {
    {
        ChildProcess app(app_with({"--desktop"}), scratch / "app.txt");
        take_window();
        for (const Vec3& edge : {Vec3(-160, 0, 0), Vec3(0, 120, 0), Vec3(0, 0, -40)}) {
            draw(line({80, -60, 40}, Vec3(80, -60, 40) + edge));
        }
        wait_for_ghost(adding);
        confirm();
        wait_until("the block shows", [] { return shows_solid_at({80, 30, 20}); });
        app.signal(SIGKILL);
        app.wait();
    }
    ChildProcess app(app_with({"--desktop", "-o", scratch / "part.trihedra"}), scratch / "app.txt");
    take_window();
    wait_until("the offer shows", [] { return colour_at({600, 750}) == QColor("#fff6dd"); });
    picture().save(PICTURES "/recovery.png");
    xdotool({"key", "alt+r"});
    wait_until("the block is back", [] { return shows_solid_at({80, 0, 20}); });
    xdotool({"key", "ctrl+z"});
    wait_until("it is undone", [] { return !shows_solid_at({80, 0, 20}); });
    xdotool({"key", "ctrl+y"});
    wait_until("it is redone", [] { return shows_solid_at({80, 0, 20}); });
    xdotool({"key", "ctrl+q"});
    CHECK(app.wait() == 0);
    CHECK(names_in(report(scratch / "part.trihedra")) == Words{"block"});
    CHECK(std::filesystem::is_empty(scratch / "trihedra"));
}
