#pragma once

#include "manufacturing/face_graph.hpp"

class TopoDS_Shape;

namespace trihedra::making {

/// The faces of a meshed shape that have triangles, which are those of its BuiltPart and in the same order.
std::vector<TopoDS_Shape> meshed_faces(const TopoDS_Shape& shape);

/// `part` is what tessellate made of the shape.
FaceGraph read_graph(const TopoDS_Shape& shape, std::shared_ptr<const BuiltPart> part);

/// Of a copy of the shape, so that the meshes of other shapes with which it shares faces stay as they are.
FaceGraph read_loose_graph(const TopoDS_Shape& shape);

} // namespace trihedra::making
