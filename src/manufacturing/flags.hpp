#pragma once

#include "manufacturing/features/face_graph.hpp"
#include "manufacturing/findings.hpp"

namespace trihedra::manufacturing {

/// From rays alone, so that it is known at once: faces that are hidden from every direction worth trying.
std::vector<Flag> flag_hidden_faces(const FaceGraph& graph, const Recognition& recognition);

/// Adds what the removal volumes show to be out of reach, unless a lathe gets there.
void flag_leftovers(Findings& findings);

} // namespace trihedra::manufacturing
