#include "render/picture.hpp"

#include "render/offscreen.hpp"

namespace trihedra {

Result<Image> render_picture(const Scene& scene, const Camera& camera, int width, int height) {
    return vulkan::attempt([&] {
        const vulkan::Instance instance;
        const vulkan::Device device(instance.best_gpu());
        render::Offscreen offscreen(device, width, height);
        offscreen.draw(scene, {&camera, 1});
        return offscreen.read();
    });
}

} // namespace trihedra
