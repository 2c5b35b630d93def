#pragma once

#include "part/dimensions.hpp"

#include <functional>

namespace trihedra {

/// The dimensions of one shape, each with the way to change it. It refers to that shape's values.
class DimensionList {
public:
    struct Entry {
        Dimension dimension;
        std::function<void(double)> set;
    };

    Dimension& add(std::string id, std::string label, double value, std::function<void(double)> set, Gauge gauge);
    Dimension& add(std::string id, std::string label, double& value, Gauge gauge);

    /// The diameter of a lone circle, or else the sizes along x and y of all the paths, which stretch together.
    void add_profile(const std::vector<Path*>& outers, const std::vector<Path*>& holes, Gauge::Level level,
                     bool centred);

    void add_pattern(int& count, double& extent, bool circular);

    std::vector<Entry> entries;
};

/// Stretches paths along one axis about `fixed`, until the first `measured` of them are `wanted` across.
void stretch_to(const std::vector<Path*>& paths, std::size_t measured, int axis, double fixed, double wanted);

} // namespace trihedra
