#pragma once

#include "modeling/incremental/survey.hpp"
#include "part/built_part.hpp"

#include <TopoDS_Edge.hxx>

#include <functional>
#include <span>

// One face as triangles. Meshing never changes the shape that it is of, so stages that share it do not grow.
namespace trihedra {

/// An edge as one of its faces sees it.
struct EdgeSide {
    TopoDS_Edge edge;
    Edge described; ///< but for its faces, with this side first
    Vec3 first_normal;
};

struct FaceMesh {
    Face face; ///< without its name; it has no triangles if it could not be meshed
    Bounds exact_bounds;
    std::vector<EdgeSide> sides;
};

/// By Open CASCADE, all together, so that they agree along their shared edges. `deflection` is in mm.
std::vector<FaceMesh> mesh_faces(std::span<const SurveyedFace* const> faces, double deflection);

/// A flat face, from the points that its neighbours have for its edges; `side_of` gives null for an edge that has none.
/// With many holes this is dozens of times faster than Open CASCADE's mesher. Nothing where it takes that one.
std::optional<FaceMesh> fill_face(const SurveyedFace& face,
                                  const std::function<const EdgeSide*(const TopoDS_Edge&)>& side_of);

} // namespace trihedra
