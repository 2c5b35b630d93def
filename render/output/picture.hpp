#pragma once

#include "render/output/image.hpp"
#include "scene/camera.hpp"

#include <future>

namespace trihedra {

/// Takes pictures of one size, with no display. It opens the best GPU on another thread while the scene is being made.
class Photographer {
public:
    Photographer(int width, int height);

    Result<Image> take(const Scene& scene, const Camera& camera);

private:
    struct Gpu;
    std::shared_future<std::shared_ptr<Gpu>> gpu_;
};

} // namespace trihedra
