#include "render/output/picture.hpp"

#include "render/output/offscreen.hpp"

namespace trihedra {

struct Photographer::Gpu {
    Gpu(int width, int height) : device(instance.best_gpu()), offscreen(device, width, height) {}

    vulkan::Instance instance;
    vulkan::Device device;
    render::Offscreen offscreen;
};

Photographer::Photographer(int width, int height)
    : gpu_(std::async(std::launch::async, [=] { return std::make_shared<Gpu>(width, height); })) {}

Result<Image> Photographer::take(const Scene& scene, const Camera& camera) {
    return vulkan::attempt([&] {
        render::Offscreen& offscreen = gpu_.get()->offscreen;
        offscreen.draw(scene, {&camera, 1});
        return offscreen.read();
    });
}

} // namespace trihedra
