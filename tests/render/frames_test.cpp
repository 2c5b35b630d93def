#include "render/gpu_probe.hpp"
#include "render/output/picture.hpp"
#include "scene/palette.hpp"
#include "shapes.hpp"
#include "studio.hpp"

#include "support/catch.hpp"

#include <glm/gtc/matrix_transform.hpp>

using namespace trihedra;
using namespace trihedra::testing;

namespace {

Scene scene_of(int features) {
    Scene scene;
    auto mesh = std::make_shared<Mesh>();
    for (int i = 0; i < features; ++i) {
        const glm::vec3 at(i % 10 * 6, i / 10 * 6, 0);
        add_cylinder(*mesh, at, 2, 5);
        scene.lines.push_back({{at, at + 3.F}, palette::ink});
        scene.labels.push_back({std::to_string(i), at, {}, 13, palette::ink, palette::plate});
    }
    scene.solid = mesh;
    return scene;
}

} // namespace

TEST_CASE("a mesh is uploaded once, and draw calls do not grow with the part") {
    render::Offscreen& offscreen = Studio::shared().offscreen();
    const std::array camera{isometric()};
    const Scene large = scene_of(100);
    const render::FrameCost one = offscreen.draw(scene_of(1), camera);
    const render::FrameCost first = offscreen.draw(large, camera);
    CHECK(first.draw_calls == one.draw_calls);
    CHECK(first.meshes_uploaded == 1);
    CHECK(offscreen.draw(large, camera).meshes_uploaded == 0);
}

TEST_CASE("a mesh that has left the scene is let go") {
    const std::array camera{isometric()};
    Scene scene = scene_of(1);
    const std::weak_ptr<const Mesh> mesh = scene.solid;
    Studio::shared().offscreen().draw(scene, camera);
    scene.solid = std::make_shared<Mesh>();
    for (std::size_t i = 0; i < render::Renderer::frames_in_flight; ++i) {
        Studio::shared().offscreen().draw(scene, camera);
    }
    CHECK(mesh.expired());
}

TEST_CASE("each eye is drawn from its own place, the same in one pass as in two") {
    const std::array eyes{eye_camera({-32, -300, 0}, {-32, 0, 0}), eye_camera({32, -300, 0}, {32, 0, 0})};
    // All of it is inside both views: see suits_multiview.
    Scene scene = scene_of(1);
    scene.solid = box(glm::vec3(-15), glm::vec3(15));
    scene.ghosts = {{cylinder({0, 0, -40}, 8, 25), palette::add}};
    scene.grids = {{.origin = {0, 0, -40}, .centre = {0, 0, -40}, .radius = 50}};

    Studio one_pass(2, true);
    Studio two_passes(2, false);
    const std::size_t draw_calls = one_pass.offscreen().draw(scene, eyes).draw_calls;
    CHECK(two_passes.offscreen().draw(scene, eyes).draw_calls == 2 * draw_calls);
    for (const std::uint32_t eye : {0, 1}) {
        const Shot own{one_pass.offscreen().read(eye), eyes.at(eye)};
        const Shot other{one_pass.offscreen().read(1 - eye), eyes.at(eye)};
        CHECK(own.darkest_near({0, -15, 15}) < 110);
        CHECK(other.darkest_near({0, -15, 15}) > 200);
        CHECK((own.image.rgba == two_passes.offscreen().read(eye).rgba));
    }
}

TEST_CASE("in a room the horizon stays level when the head rolls") {
    Camera camera = eye_camera({0, -300, 0}, {0, 0, 0});
    const Shot upright = Studio::shared().shoot("room", {}, camera);
    const glm::mat4 roll = glm::rotate(glm::mat4(1), glm::radians(90.F), {0, 0, 1});
    camera.model_to_eye = roll * camera.model_to_eye;
    camera.room_up = glm::mat3(roll) * *camera.room_up;
    const Shot rolled = Studio::shared().shoot("room-rolled", {}, camera);
    CHECK(upright.tone_at({0, 0, 30}) - upright.tone_at({0, 0, -60}) > 8);
    for (const float z : {30.F, -60.F}) {
        CHECK(std::abs(rolled.tone_at({0, 0, z}) - upright.tone_at({0, 0, z})) <= 1);
    }
}

TEST_CASE("a picture needs no set-up, and an impossible one is refused in words") {
    const Result<Image> picture = Photographer(64, 48).take({.solid = box({0, 0, 0}, {9, 9, 9})}, isometric());
    REQUIRE(picture);
    CHECK(picture->rgba.size() == 64 * 48 * 4);
    CHECK(picture->rgba[3] == 255);
    CHECK_FALSE(write_png(PICTURES_DIR "/no/such/folder.png", *picture));
    CHECK_THAT(Photographer(0, 48).take({}, isometric()).error().message(), Catch::Matchers::StartsWith("cannot draw"));
    CHECK_FALSE(Photographer(100'000, 48).take({}, isometric()));
}

TEST_CASE("the probe names the GPU") {
    const Result<GpuInfo> gpu = probe_gpu();
    REQUIRE(gpu);
    CHECK_FALSE(gpu->name.empty());
    CHECK_THAT(gpu->vulkan_version, Catch::Matchers::StartsWith("1."));
}
