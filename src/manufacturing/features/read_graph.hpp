#pragma once

#include "manufacturing/features/face_graph.hpp"

class TopoDS_Shape;

namespace trihedra::manufacturing {

/// The shape's faces that have a mesh in the part, in the part's order.
std::vector<TopoDS_Shape> meshed_faces(const TopoDS_Shape& shape, const BuiltPart& part);

/// As tessellate, but without names or a volume.
std::shared_ptr<const BuiltPart> mesh_of(const TopoDS_Shape& shape);

/// `part` is what tessellate made of the shape.
FaceGraph read_graph(const TopoDS_Shape& shape, std::shared_ptr<const BuiltPart> part);

/// Of a shape that has no mesh yet.
FaceGraph read_loose_graph(const TopoDS_Shape& shape);

} // namespace trihedra::manufacturing
