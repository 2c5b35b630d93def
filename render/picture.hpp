#pragma once

#include "render/image.hpp"
#include "scene/camera.hpp"

namespace trihedra {

/// Opens the best GPU, draws one picture and closes it again. It needs no display.
Result<Image> render_picture(const Scene& scene, const Camera& camera, int width, int height);

} // namespace trihedra
