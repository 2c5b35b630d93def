#include "render/output/window_presenter.hpp"

#include "render/output/window_swapchain.hpp"

namespace trihedra {
namespace {

/// By name, since the macros for these come with each window system's headers.
constexpr std::array surface_extensions{"VK_KHR_surface", "VK_KHR_xcb_surface", "VK_KHR_xlib_surface",
                                        "VK_KHR_wayland_surface"};

} // namespace

struct WindowPresenter::State {
    vulkan::Instance instance{surface_extensions};
    std::optional<render::WindowSwapchain> swapchain;
};

WindowPresenter::WindowPresenter(std::unique_ptr<State> state) : state_(std::move(state)) {}

WindowPresenter::~WindowPresenter() = default;

Result<std::unique_ptr<WindowPresenter>> WindowPresenter::create() {
    return vulkan::attempt(
        [] { return std::unique_ptr<WindowPresenter>(new WindowPresenter(std::make_unique<State>())); });
}

VkInstance WindowPresenter::instance() const {
    return state_->instance.get();
}

Result<> WindowPresenter::attach(VkSurfaceKHR surface) {
    detach();
    if (surface == VK_NULL_HANDLE) {
        return fail("Vulkan", "the window has no surface to draw on",
                    "install your GPU's Vulkan driver, or mesa-vulkan-drivers");
    }
    return vulkan::attempt([&] { state_->swapchain.emplace(state_->instance.best_gpu(surface), surface); });
}

void WindowPresenter::detach() {
    state_->swapchain.reset();
}

Result<WindowPresenter::Outcome> WindowPresenter::draw(const Scene& scene, const Camera& camera, int width,
                                                       int height) {
    if (!state_->swapchain) {
        return fail("Vulkan", "no window is attached");
    }
    if (width <= 0 || height <= 0) {
        return Outcome::shown;
    }
    const VkExtent2D size{static_cast<std::uint32_t>(width), static_cast<std::uint32_t>(height)};
    auto outcome = vulkan::attempt(
        [&] { return state_->swapchain->present(scene, camera, size) ? Outcome::shown : Outcome::try_again; });
    if (!outcome) {
        detach();
    }
    return outcome;
}

} // namespace trihedra
