#pragma once

#include <chrono>
#include <string>
#include <vector>

namespace trihedra {

/// How to run the kernel in a process of its own, where a crash or a hang in it costs only one feature.
struct KernelProcess {
    /// A program that calls serve_kernel, with its arguments. With none, the kernel runs in this process.
    std::vector<std::string> command;
    /// How long one feature may take before it counts as hung.
    std::chrono::milliseconds patience = std::chrono::seconds(20);
};

} // namespace trihedra
