#pragma once

#include "strokes/fit_stroke.hpp"
#include "strokes/stroke.hpp"

#include <memory>

namespace trihedra {

/// A stroke with its primitives, which lie on the sketch plane of the stroke's view.
struct Ink {
    int id = 0; ///< rises in drawing order
    Stroke stroke;
    std::vector<Segment> segments;
    bool stated = false; ///< entered or refitted by the designer, so its kinds are not to be second-guessed
};

using InkPtr = std::shared_ptr<const Ink>;

} // namespace trihedra
