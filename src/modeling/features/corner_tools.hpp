#pragma once

#include "modeling/body.hpp"
#include "modeling/builder.hpp"

#include <TopoDS_Edge.hxx>

namespace trihedra {

/// Blends edges by booleans with the solid of each corner, for what Open CASCADE's own blends cannot do: use up a face,
/// or run into a hole. Only for straight edges between flat faces, and round edges between a flat face and a cylinder.
/// Nothing for other edges, or for a blend that would reach past a face.
std::optional<Body> with_corner_tools(const Body& part, const std::vector<TopoDS_Edge>& edges, double size,
                                      bool rounded, FeatureId id, const Cancelled& cancelled);

} // namespace trihedra
