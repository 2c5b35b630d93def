#pragma once

#include "manufacturing/features/face_graph.hpp"

namespace trihedra::manufacturing {

/// The stock and the machining features, from geometry alone. The graph gains links across fillets and chamfers.
Recognition recognise(FaceGraph& graph);

} // namespace trihedra::manufacturing
