#pragma once

#include "strokes/fitting/fit_stroke.hpp"
#include "strokes/stroke.hpp"

#include <memory>

namespace trihedra {

/// A stroke with its primitives.
struct Ink {
    int id = 0; ///< rises in drawing order
    Stroke stroke;
    IsoView plane; ///< on which the segments lie
    std::vector<Segment> segments;
    bool stated = false; ///< entered or refitted by the designer, so its kinds are not to be second-guessed
};

using InkPtr = std::shared_ptr<const Ink>;

/// Projects the stroke onto the sketch plane of its view and fits it there. A loop in the air that this plane shows
/// nearly edge-on goes onto the isometric plane that shows it best instead.
Ink make_ink(int id, Stroke stroke);

/// The whole stroke as the one curve that its author says it is, on the plane that make_ink would take.
Ink stated_ink(int id, Stroke stroke, const Curve& curve);

} // namespace trihedra
