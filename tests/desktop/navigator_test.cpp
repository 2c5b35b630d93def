#include "base/files.hpp"
#include "desktop/navigator.hpp"
#include "desktop/pen_probe.hpp"

#include "support/catch.hpp"
#include "support/scratch.hpp"

using namespace trihedra;

namespace {

const Vec2 size(1000, 700);

Navigator navigator() {
    Navigator result;
    result.resize(size);
    return result;
}

Vec2 in_window(const Navigator& view, const Vec3& point) {
    const Camera camera = view.camera({}, 1);
    const glm::vec4 clip = camera.projection * camera.model_to_eye * glm::vec4(point.x(), point.y(), point.z(), 1);
    return (Vec2(clip.x, clip.y) + Vec2::Ones()).cwiseProduct(size) / 2;
}

} // namespace

TEST_CASE("ink lands where the camera shows it, after any pan and zoom") {
    Navigator view = navigator();
    const Vec2 at(120, 530);
    const Vec3 grabbed = view.on_sketch_plane(at);
    view.zoom(2.5, at);
    CHECK(view.span() == Approx(200));
    view.pan({40, -30});
    CHECK(in_window(view, grabbed).isApprox(Vec2(160, 500), 1e-4));
    CHECK(view.on_sketch_plane({160, 500}).isApprox(grabbed));
}

TEST_CASE("an orbit turns about its pivot and settles on the nearest isometric view") {
    Navigator view = navigator();
    const Vec3 pivot(100, 50, 20);
    const Vec2 before = in_window(view, pivot);
    view.orbit({190, -150}, pivot);
    while (!view.settle(0.35)) {
    }
    const IsoView settled{{-1, -1, -1}};
    CHECK(view.viewpoint().view == settled);
    CHECK(in_window(view, pivot).isApprox(before, 1e-4));
    CHECK(in_window(view, pivot + 100 * settled.eye()).isApprox(before, 1e-4));
}

TEST_CASE("a tablet is told from a keyboard by its pen") {
    const testing::Scratch scratch;
    const std::string keyboard =
        "N: Name=\"Keys\"\nB: KEY=402000000 3803078f800d001 feffffdfffefffff fffffffffffffffe\n\n";
    REQUIRE(write_file(scratch / "devices", keyboard));
    CHECK_FALSE(probe_pen(scratch / "devices"));
    REQUIRE(write_file(scratch / "devices", keyboard + "N: Name=\"A pen\"\nB: KEY=1c03 0 0 0 0 0\n"));
    CHECK(probe_pen(scratch / "devices").value() == "A pen");
}
