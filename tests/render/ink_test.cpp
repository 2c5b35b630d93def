#include "scene/palette.hpp"
#include "studio.hpp"

#include "shapes.hpp"
#include "support/catch.hpp"

using namespace trihedra;
using namespace trihedra::testing;

TEST_CASE("ink has the colour and the width that it was given") {
    Camera camera = isometric();
    camera.pixels_per_point = GENERATE(1.F, 2.F);
    const Scene scene{.lines = {{.points = {{0, 0, -30}, {0, 0, 30}}, .colour = palette::rgb(0x804020), .width = 6}}};
    const Shot shot = Studio::shared().shoot("ink", scene, camera);
    CHECK(shot.colour_at({0, 0, 0}) == glm::ivec3(0x80, 0x40, 0x20));
    int dark_pixels = 0;
    for (int x = 0; x < Studio::width; ++x) {
        dark_pixels += shot.tone({x, Studio::height / 2}) < 150 ? 1 : 0;
    }
    CHECK(dark_pixels == static_cast<int>(6 * camera.pixels_per_point));
}

TEST_CASE("translucent ink is no darker or lighter at its joints") {
    Polyline zigzag{.colour = palette::rgb(0, 0.6F), .width = 10};
    for (int i = 0; i < 6; ++i) {
        zigzag.points.emplace_back(-40 + 8 * i, -40 + 8 * i, i % 2 == 0 ? 5 : 25);
    }
    Polyline dense_loop = zigzag;
    dense_loop.points.clear();
    for (int i = 0; i <= 600; ++i) {
        const float angle = glm::radians(0.6F * static_cast<float>(i % 600));
        dense_loop.points.emplace_back(25 + 15 * std::cos(angle), 25 + 15 * std::sin(angle), 15);
    }
    const Shot shot = Studio::shared().shoot("joints", {.lines = {zigzag, dense_loop}}, isometric());
    const int expected = shot.tone_at((zigzag.points[2] + zigzag.points[3]) / 2.F);
    for (const Polyline& line : {zigzag, dense_loop}) {
        int worst = 0;
        for (const glm::vec3 point : line.points) {
            worst = std::max({worst, std::abs(shot.darkest_near(point) - expected), shot.tone_at(point) - expected});
        }
        CHECK(worst <= 4);
    }
}

TEST_CASE("ink on a face is whole, and ink behind the solid keeps its hidden opacity") {
    const auto line_at = [](float z, float hidden_opacity) {
        return Polyline{{{-20, 0, z}, {20, 0, z}}, palette::ink, 4, hidden_opacity};
    };
    const Scene scene{.solid = box({-40, -40, -40}, {40, 40, 0}),
                      .lines = {line_at(0, 0), line_at(-8, 0.6F), line_at(-16, 0)}};
    const Shot shot = Studio::shared().shoot("hidden-ink", scene, isometric());
    const int face = shot.tone_at({0, 20, 0});
    CHECK(shot.colour_at({0, 0, 0}) == glm::ivec3(0x1d, 0x24, 0x33));
    CHECK(shot.tone_at({0, 0, -8}) > shot.tone_at({0, 0, 0}) + 40);
    CHECK(shot.tone_at({0, 0, -8}) < face - 40);
    CHECK(shot.tone_at({0, 0, -16}) == face);
}

TEST_CASE("ink that runs past the eye is cut off, not mirrored") {
    const Scene scene{.lines = {{.points = {{0, 0, -50}, {0, -900, -50}}, .colour = palette::ink, .width = 4}}};
    const Shot shot = Studio::shared().shoot("near-plane", scene, eye_camera({0, -400, 0}, {0, 0, 0}));
    CHECK(shot.tone({Studio::width / 2, Studio::height - 5}) < 60);
    CHECK(shot.tone({Studio::width / 2, Studio::height / 4}) > 150);
}

TEST_CASE("a line of one point is a dot, and one of none is nothing") {
    const Scene scene{.lines = {{.colour = palette::ink}, {.points = {{0, 0, 0}}, .colour = palette::ink, .width = 6}}};
    CHECK(Studio::shared().shoot("one-point", scene, isometric()).tone_at({0, 0, 0}) < 60);
}
