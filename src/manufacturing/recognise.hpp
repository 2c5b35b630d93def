#pragma once

#include "manufacturing/face_graph.hpp"

namespace trihedra::making {

/// The stock and the machining features, from geometry alone. The graph gains links across fillets and chamfers.
Recognition recognise(FaceGraph& graph);

} // namespace trihedra::making
