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
    std::vector<double> parameters; ///< of its points on the edge's curve; empty in a face that was filled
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

/// Any face, without Open CASCADE's mesher, which skips some sound ones: its edges are divided as its neighbours have
/// them, and the region that they bound in its surface's parameters is filled and refined. Nothing if that fails too.
std::optional<FaceMesh> mesh_from_edges(const SurveyedFace& face, double deflection,
                                        const std::function<const EdgeSide*(const TopoDS_Edge&)>& side_of);

/// Whether its triangles end along its edges and nowhere else.
bool is_whole(const FaceMesh& mesh);

} // namespace trihedra
