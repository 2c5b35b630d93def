#include "scene/palette.hpp"
#include "shapes.hpp"
#include "studio.hpp"

#include "support/catch.hpp"

using namespace trihedra;
using namespace trihedra::testing;

namespace {

constexpr int edge_tone = 110; ///< anything darker is an edge, not a face

Scene block() {
    return {.solid = box({-40, -30, -20}, {40, 30, 0})};
}

/// The lightest place along a line: a gap in it, if there is one.
int lightest_along(const Shot& shot, glm::vec3 from, glm::vec3 to) {
    int lightest = 0;
    for (int step = 5; step <= 95; ++step) {
        lightest = std::max(lightest, shot.darkest_near(glm::mix(from, to, static_cast<float>(step) / 100)));
    }
    return lightest;
}

} // namespace

TEST_CASE("the three faces in view differ clearly in tone, from all eight sides") {
    const Scene scene{.solid = box(glm::vec3(-25), glm::vec3(25))};
    for (int corner = 0; corner < 8; ++corner) {
        const glm::vec3 eye(corner & 1 ? 1 : -1, corner & 2 ? 1 : -1, corner & 4 ? 1 : -1);
        const Shot shot = Studio::shared().shoot("cube", scene, orthographic_camera(eye, {}, 160, 4.F / 3, {{}, 50}));
        std::array tones{shot.tone_at({25 * eye.x, 0, 0}), shot.tone_at({0, 25 * eye.y, 0}),
                         shot.tone_at({0, 0, 25 * eye.z})};
        std::ranges::sort(tones);
        CHECK(tones[0] > edge_tone);
        CHECK(tones[1] - tones[0] >= 20);
        CHECK(tones[2] - tones[1] >= 20);
    }
}

TEST_CASE("edges in view are unbroken, concave ones too, and those behind do not show") {
    auto mesh = std::make_shared<Mesh>(*block().solid);
    add_box(*mesh, {-30, 0, 0}, {-10, 20, 20});
    const Camera camera = GENERATE(isometric(), eye_camera({110, -120, 50}, {0, 0, 0}));
    const Shot shot = Studio::shared().shoot(camera.room_up ? "edges-in-room" : "edges", {.solid = mesh}, camera);
    CHECK(lightest_along(shot, {-40, -30, 0}, {40, -30, 0}) < edge_tone);
    CHECK(lightest_along(shot, {40, -30, -20}, {40, -30, 0}) < edge_tone);
    CHECK(lightest_along(shot, {-30, 0, 0}, {-10, 0, 0}) < edge_tone);
    CHECK(shot.darkest_near({-5, 30, -20}) > edge_tone);
}

TEST_CASE("edges do not show through a thin plate") {
    const Shot shot = Studio::shared().shoot("plate", {.solid = box({-40, -30, -1.5}, {40, 30, 0})}, isometric());
    CHECK(shot.darkest_near({0, 30, -1.5}) > 200);
}

TEST_CASE("cylinders and spheres are outlined where they turn away") {
    auto mesh = std::make_shared<Mesh>();
    add_cylinder(*mesh, {-28, -28, -20}, 20, 40);
    add_sphere(*mesh, {25, 25, 0}, 28);
    const Shot shot = Studio::shared().shoot("silhouettes", {.solid = mesh}, isometric());

    const glm::vec3 right = glm::normalize(glm::vec3(1, 1, 0));
    const glm::vec3 up = glm::normalize(glm::vec3(-1, 1, 2));
    for (const float side : {-20.F, 20.F}) {
        const glm::vec3 foot = glm::vec3(-28, -28, -20) + right * side;
        CHECK(lightest_along(shot, foot, foot + glm::vec3(0, 0, 40)) < edge_tone + 25);
    }
    for (int degrees = 0; degrees < 360; degrees += 7) {
        const float angle = glm::radians(static_cast<float>(degrees));
        CHECK(shot.darkest_near(glm::vec3(25, 25, 0) + 28.F * (right * std::cos(angle) + up * std::sin(angle))) <
              edge_tone + 25);
    }
    CHECK(shot.darkest_near({25, 25, 0}) > edge_tone + 25);
}

TEST_CASE("only the anchor face is tinted") {
    Scene scene = block();
    const Shot plain = Studio::shared().shoot("block", scene, isometric());
    scene.highlighted_faces = {top_face};
    const Shot tinted = Studio::shared().shoot("anchor", scene, isometric());
    CHECK(tinted.colour_at({0, 0, 0}).b - tinted.colour_at({0, 0, 0}).r > 40);
    CHECK(tinted.colour_at({40, 0, -10}) == plain.colour_at({40, 0, -10}));
}

TEST_CASE("a ghost shows through the solid") {
    Scene scene = block();
    scene.ghosts = {{cylinder({0, 0, -15}, 8, 10), palette::cut}};
    const glm::ivec3 colour = Studio::shared().shoot("buried-ghost", scene, isometric()).colour_at({0, 0, -10});
    CHECK(colour.r - colour.b > 15);
}

TEST_CASE("a grid in the plane of a face is whole there, and fades out") {
    Scene scene = block();
    const Shot plain = Studio::shared().shoot("block", scene, isometric());
    scene.grids = {{.spacing = 10, .radius = 70}};
    const Shot shot = Studio::shared().shoot("grid", scene, isometric());
    CHECK(lightest_along(shot, {-20, 0, 0}, {20, 0, 0}) < plain.tone_at({0, 0, 0}) - 12);
    CHECK(shot.colour_at({5, 5, 0}) == plain.colour_at({5, 5, 0}));
    CHECK(shot.darkest_near({-50, 50, 0}) == plain.darkest_near({-50, 50, 0}));
}

TEST_CASE("a prop is drawn where its transform puts it, and hides what is behind") {
    Scene scene = block();
    glm::mat4 raised(1);
    raised[3] = {20, -20, 20, 1};
    scene.props = {{box(glm::vec3(-5), glm::vec3(5)), raised, palette::rgb(0x20c020)}};
    const glm::ivec3 colour = Studio::shared().shoot("prop", scene, isometric()).colour_at({20, -20, 25});
    CHECK(colour.g - colour.r > 80);
}

TEST_CASE("every layer is in its place in a full scene") {
    auto mesh = std::make_shared<Mesh>(*block().solid);
    add_cylinder(*mesh, {-20, 10, 0}, 12, 18);
    const Scene scene{.solid = mesh,
                      .highlighted_faces = {top_face},
                      .ghosts = {{cylinder({18, -6, -20}, 10, 20), palette::cut},
                                 {box({-30, -45, -20}, {-5, -30, -8}), palette::add}},
                      .grids = {{.origin = {0, 0, -20}, .centre = {0, 0, -20}, .radius = 110}},
                      .lines = {{.points = {{18, -6, 1}, {18.5, -6, -9}, {18, -5.5, -22}},
                                 .colour = palette::ink,
                                 .hidden_opacity = 0.5F}},
                      .dots = {{{18, -6, 1}, palette::cut}},
                      .labels = {{"Through hole · Ø20 × 20", {18, -6, 0}, {90, 60}, 13, palette::ink, palette::plate},
                                 {"Block 45°", {-20, -45, -20}, {-30, -30}, 13, palette::paper, palette::add}}};
    const Camera camera = GENERATE(isometric({0, 0, -5}), eye_camera({90, -110, 70}, {0, 0, 0}));
    const Shot shot = Studio::shared().shoot(camera.room_up ? "full-in-room" : "full", scene, camera);
    CHECK(shot.colour_at({18, -6, 1}) == glm::ivec3(0xf2, 0x54, 0x2d));
    CHECK(shot.colour_at({-18, -38, -8}).b - shot.colour_at({-18, -38, -8}).r > 30);
}
