#pragma once

#include "part/feature.hpp"

#include <span>

// The baseline: Open CASCADE as it is usually called, on the whole part for every feature. It takes boxes and
// cylinders.
namespace trihedra::bench {

struct PlainRun {
    double boolean = 0, merge = 0, check = 0, mesh = 0; ///< ms
    double volume = 0;
    std::size_t faces = 0;

    double total() const { return boolean + merge + check + mesh; }
};

/// Adds the features from `first_timed` on one by one, each with its boolean, merge and check, and then meshes once.
/// Those before are put together beforehand, untimed.
PlainRun run_plain(std::span<const Feature> features, std::size_t first_timed);

} // namespace trihedra::bench
