#pragma once

#include "modeling/body.hpp"
#include "part/built_part.hpp"

namespace trihedra {

struct FaceMesh;

/// Meshes one body after another, and of each only the faces that the last did not have.
class Tessellator {
public:
    /// For display, as finely as the size of the body calls for.
    Tessellator() = default;
    /// For export: no coarser than that or than `deflection` mm, and with every face checked for gaps.
    /// With `from_edges`, Open CASCADE's mesher is only the last resort.
    Tessellator(double deflection, bool from_edges) : export_deflection_(deflection), from_edges_(from_edges) {}

    /// mm, of the last body.
    double deflection() const { return deflection_; }
    /// Whether some face of the last body has no mesh, or one that does not end along its edges.
    bool has_gaps() const;
    /// The faces, edges and measures of a body that has been checked; its list of features is left empty.
    BuiltPart operator()(const Body& body);

private:
    struct Kept {
        TopoDS_Shape face;
        std::shared_ptr<const FaceMesh> mesh;
    };

    std::optional<double> export_deflection_;
    bool from_edges_ = false;
    double deflection_ = 0; ///< mm
    NCollection_DataMap<TopoDS_Shape, Kept, TopTools_ShapeMapHasher> kept_;
};

inline BuiltPart tessellate(const Body& body) {
    return Tessellator()(body);
}

} // namespace trihedra
