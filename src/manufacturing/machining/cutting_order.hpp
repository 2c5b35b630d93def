#pragma once

#include "manufacturing/features/machining_feature.hpp"

namespace trihedra::manufacturing {

/// Has `feature`, which is one of `features`, wait for those that make the faces.
void require_before(const std::vector<MachiningFeature>& features, MachiningFeature& feature, const Faces& faces);

/// Each comes after those that it waits for, and otherwise keeps its place, except that one which can be cut from the
/// direction in use goes first. Where features wait for each other, the earliest stops waiting.
std::vector<MachiningFeature> in_cutting_order(std::vector<MachiningFeature> features);

} // namespace trihedra::manufacturing
