#pragma once

#include "base/result.hpp"
#include "modeling/solid_mesh.hpp"

#include <functional>

namespace trihedra {

enum class MeshFormat { stl, three_mf, glb };

struct MeshFile {
    std::string bytes;
    std::vector<std::string> warnings; ///< clauses about what was written otherwise than asked
};

/// Meshes a part's solids to a deflection in mm.
using SolidMesher = std::function<Result<std::vector<SolidMesh>>(double deflection)>;

/// A file whose sizes are within `tolerance` mm of the part's. Each imported solid is a body of its own, and all others
/// are one body called `name`. Fails rather than give a mesh that is open, or that does not have the exact volume.
Result<MeshFile> to_mesh_file(MeshFormat format, const std::string& name, double tolerance, const SolidMesher& mesher);

} // namespace trihedra
