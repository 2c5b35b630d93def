#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <map>
#include <string>
#include <vector>

namespace trihedra::bench {

/// By name. Times are in ms, and sizes in MB.
using Figures = std::map<std::string, double>;

template <typename Work>
double time_of(Work&& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
}

inline double quantile(std::vector<double> values, double share) {
    std::ranges::sort(values);
    return values.at(std::lround(share * static_cast<double>(values.size() - 1)));
}

inline double median(std::vector<double> values) {
    return quantile(std::move(values), 0.5);
}

} // namespace trihedra::bench
