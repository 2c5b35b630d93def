#pragma once

#include "strokes/fitting/fit_stroke.hpp"
#include "strokes/stroke.hpp"

#include <memory>

namespace trihedra {

/// A part of a stroke in the air that is one loop or one straight leg, as when a profile runs on into its pull.
struct Movement {
    std::size_t first = 0, last = 0; ///< samples
    bool is_loop = false;
};

struct InkCache;

/// The most primitives of loose ink that are read together: the latest.
inline constexpr std::size_t max_primitives_read = 600;

/// A stroke with its primitives.
struct Ink {
    int id = 0; ///< rises in drawing order
    Stroke stroke;
    Projection plane; ///< on which the segments lie
    std::vector<Segment> segments;
    bool stated = false;             ///< entered or refitted by the designer, so its kinds are not to be second-guessed
    std::vector<Movement> movements; ///< none if the stroke is all of a piece
    std::shared_ptr<InkCache> cache; ///< of what was worked out from it, since ink is read again at every stroke
};

using InkPtr = std::shared_ptr<const Ink>;

/// Projects the stroke onto the sketch plane of its view and fits it there. A loop in the air that this plane shows
/// nearly edge-on goes onto the isometric plane that shows it best instead.
Ink make_ink(int id, Stroke stroke);

/// The whole stroke as the one curve that its author says it is, on the plane that make_ink would take.
Ink stated_ink(int id, Stroke stroke, const Curve& curve);

} // namespace trihedra
