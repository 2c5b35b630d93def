#include "render/output/window_presenter.hpp"
#include "scene/palette.hpp"

#include "support/catch.hpp"

#include <xcb/xcb.h>

#include <vulkan/vulkan_xcb.h>

#include <cstring>
#include <thread>

using namespace trihedra;

namespace {

class Window {
public:
    Window(VkInstance instance, std::uint16_t width, std::uint16_t height)
        : instance_(instance), connection_(xcb_connect(nullptr, nullptr)) {
        REQUIRE(xcb_connection_has_error(connection_) == 0);
        const xcb_screen_t& screen = *xcb_setup_roots_iterator(xcb_get_setup(connection_)).data;
        id_ = xcb_generate_id(connection_);
        xcb_create_window(connection_, XCB_COPY_FROM_PARENT, id_, screen.root, 0, 0, width, height, 0,
                          XCB_WINDOW_CLASS_INPUT_OUTPUT, screen.root_visual, 0, nullptr);
        xcb_map_window(connection_, id_);
        const VkXcbSurfaceCreateInfoKHR info{
            .sType = VK_STRUCTURE_TYPE_XCB_SURFACE_CREATE_INFO_KHR, .connection = connection_, .window = id_};
        REQUIRE(vkCreateXcbSurfaceKHR(instance, &info, nullptr, &surface_) == VK_SUCCESS);
    }
    ~Window() {
        vkDestroySurfaceKHR(instance_, surface_, nullptr);
        xcb_disconnect(connection_);
    }
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;

    VkSurfaceKHR surface() const { return surface_; }

    void resize(std::uint32_t width, std::uint32_t height) {
        const std::array size{width, height};
        xcb_configure_window(connection_, id_, XCB_CONFIG_WINDOW_WIDTH | XCB_CONFIG_WINDOW_HEIGHT, size.data());
    }

    /// Presenting is asynchronous, so this keeps looking for a while.
    bool comes_to_show(std::uint32_t rgb, std::int16_t x, std::int16_t y) const {
        for (int tries = 0; tries < 1000 && pixel(x, y) != rgb; ++tries) {
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        }
        return pixel(x, y) == rgb;
    }

private:
    std::uint32_t pixel(std::int16_t x, std::int16_t y) const {
        const auto request = xcb_get_image(connection_, XCB_IMAGE_FORMAT_Z_PIXMAP, id_, x, y, 1, 1, ~0U);
        xcb_get_image_reply_t* reply = xcb_get_image_reply(connection_, request, nullptr);
        std::uint32_t value = 0;
        if (reply != nullptr) {
            std::memcpy(&value, xcb_get_image_data(reply), sizeof value);
        }
        std::free(reply);
        return value & 0xffffff;
    }

    VkInstance instance_;
    xcb_connection_t* connection_;
    xcb_window_t id_ = 0;
    VkSurfaceKHR surface_ = VK_NULL_HANDLE;
};

} // namespace

TEST_CASE("a window shows the scene, and goes on doing so when it is resized or attached again") {
    const auto created = WindowPresenter::create();
    REQUIRE(created);
    WindowPresenter& presenter = **created;
    const auto show_dot = [&](std::uint32_t rgb, int width, int height) {
        const Scene scene{.dots = {{{0, 0, 0}, palette::rgb(rgb), 20}}};
        const Camera camera = orthographic_camera({1, -1, 1}, {0, 0, 0}, 100, 2, {});
        // More frames than the swapchain has images.
        for (int frame = 0; frame < 6; ++frame) {
            REQUIRE(presenter.draw(scene, camera, width, height));
        }
    };
    CHECK_FALSE(presenter.draw({}, {}, 200, 100));

    Window window(presenter.instance(), 200, 100);
    REQUIRE(presenter.attach(window.surface()));
    show_dot(0xff0000, 200, 100);
    CHECK(window.comes_to_show(0xff0000, 100, 50));

    window.resize(400, 200);
    show_dot(0x00ff00, 200, 100); // the toolkit has not heard of the new size yet
    show_dot(0x0000ff, 400, 200);
    CHECK(window.comes_to_show(0x0000ff, 200, 100));
    show_dot(0x00ff00, 0, 0);

    REQUIRE(presenter.attach(window.surface()));
    show_dot(0x804020, 400, 200);
    CHECK(window.comes_to_show(0x804020, 200, 100));
    presenter.detach();
}
