#pragma once

#include "base/result.hpp"
#include "modeling/process/kernel_process.hpp"
#include "part/feature.hpp"

#include <filesystem>

// A plate of 420 × 420 × 10 with features on a 20 mm grid: in turn a pad of 8 × 8 × 6 and a through hole of 8.
namespace trihedra::bench {

inline void require(const Result<>& done) {
    if (!done) {
        throw std::runtime_error(done.error().message());
    }
}

Feature plate(double length = 420);

/// Numbered from 1, row by row.
Feature grid_feature(int number);

/// The plate, and then so many features.
std::vector<Feature> reference_part(int features, double plate_length = 420);

void write_document(const std::filesystem::path& path, const std::vector<Feature>& features);

/// The app's own, as the app runs it.
KernelProcess kernel_process();

/// In the build folder, since the one for temporary files may be in memory and so need no waiting for.
std::filesystem::path scratch_file(const std::string& name);

} // namespace trihedra::bench
