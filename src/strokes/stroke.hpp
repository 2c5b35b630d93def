#pragma once

#include "geometry/iso_view.hpp"

#include <optional>
#include <vector>

namespace trihedra {

enum class Medium {
    pen, ///< on the sketch plane, so it says nothing of depth; a mouse counts as a pen
    air, ///< in true 3D
};

/// How the author saw the model while drawing.
struct Viewpoint {
    IsoView view;
    std::optional<double> span; ///< mm of model across the window, or within arm's reach
};

struct InkSample {
    Vec3 at;                    ///< in model space
    std::optional<double> time; ///< ms
    double pressure = 1;        ///< 0 to 1
};

/// The ink from one pen-down to the next pen-up.
struct Stroke {
    Medium medium = Medium::pen;
    Viewpoint viewpoint;
    std::vector<InkSample> samples;
};

/// The samples as they appear on the sketch plane of `view`.
std::vector<Vec2> project(const Stroke& stroke, const IsoView& view);

/// One time per sample, or none at all if any is missing.
std::vector<double> sample_times(const Stroke& stroke);

} // namespace trihedra
