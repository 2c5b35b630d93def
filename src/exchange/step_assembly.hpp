#pragma once

#include "exchange/step_contents.hpp"
#include "exchange/unpack.hpp"

#include <set>
#include <span>

namespace trihedra {

struct PlacedShape {
    TopoDS_Shape shape;
    SolidLabel label;
};

/// The bodies of a STEP file and of the files of its parts, each where the assembly puts it, unchecked.
struct StepAssembly {
    std::vector<PlacedShape> solids;
    std::vector<PlacedShape> surfaces; ///< shells and faces that belong to no solid
    StepContents::Notes<int> face_entities;
    std::set<std::string> missing_files;
    std::vector<std::string> warnings;
};

/// The first file is the assembly.
Result<StepAssembly> assemble_step(std::span<const UnpackedFile> files);

} // namespace trihedra
