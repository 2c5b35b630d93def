#pragma once

#include "review/comments/comments.hpp"
#include "scene/camera.hpp"

#include <functional>

namespace trihedra::review {

struct Shot {
    Scene scene;
    Camera camera;
};

/// Draws each shot at this size in pixels, as the bytes of a PNG file. The renderer comes after this folder.
using Painter = std::function<Result<std::vector<std::string>>(std::span<const Shot>, int width, int height)>;

/// The review as one HTML page that needs no other file, with a picture of each comment as its writer saw it.
Result<std::string> report_page(const std::string& title, const BuiltPart& part, std::span<const Thread> threads,
                                const Painter& painter);

} // namespace trihedra::review
