#pragma once

#include "base/result.hpp"
#include "scene/camera.hpp"

#include <vulkan/vulkan_core.h>

#include <memory>

namespace trihedra {

/// Draws scenes into a window, on demand. It has an instance and a device of its own, so that a window and a headset
/// can neither stall nor take down each other. For one thread at a time.
class WindowPresenter {
public:
    enum class Outcome {
        shown,
        try_again, ///< the window system was not ready: ask for another repaint
    };

    static Result<std::unique_ptr<WindowPresenter>> create();
    ~WindowPresenter();
    WindowPresenter(const WindowPresenter&) = delete;
    WindowPresenter& operator=(const WindowPresenter&) = delete;

    /// For the toolkit to make the window's surface with. It has the X11 and Wayland surface extensions that exist.
    VkInstance instance() const;

    /// Opens a GPU that can draw to `surface`, which stays the caller's.
    Result<> attach(VkSurfaceKHR surface);

    /// Lets go of the surface. Call it before the surface is destroyed.
    void detach();

    /// The size is the window's, in physical pixels; a window of no size counts as shown. A failure detaches.
    Result<Outcome> draw(const Scene& scene, const Camera& camera, int width, int height);

private:
    struct State;
    explicit WindowPresenter(std::unique_ptr<State> state);
    std::unique_ptr<State> state_;
};

} // namespace trihedra
