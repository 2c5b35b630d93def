#pragma once

#include "editor/actions.hpp"
#include "part/geometry.hpp"

#include <set>
#include <string>
#include <vector>

namespace trihedra {

struct FeatureSummary {
    std::string id;         ///< "f2"
    std::string title;      ///< "Through hole"
    std::string dimensions; ///< "Ø20 × 30"
    bool cuts = false;
    std::string failure; ///< cause and remedy; empty if it was built
};

/// What one author's panels show beside the scene.
struct Status {
    std::vector<FeatureSummary> features;
    std::vector<FeatureSummary> readings; ///< of the open feature, or of the one just closed; best first
    std::size_t reading = 0;              ///< the chosen one
    bool feature_open = false;
    std::string hint; ///< what to do next, such as "Closed profile: now pull it"
    std::string why;  ///< what speaks for the chosen reading
    bool snapping = true;
    std::set<Action> available;
    Bounds part_bounds;      ///< empty while there is no part
    double volume = 0;       ///< mm³
    bool busy = false;       ///< input is waiting, or the solid is being rebuilt
    bool unexported = false; ///< something has changed since the last export
    std::string notice;      ///< one line: how the last export ended, why an action was refused, or the answer to "why"
};

} // namespace trihedra
