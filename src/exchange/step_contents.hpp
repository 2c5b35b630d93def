#pragma once

#include "base/result.hpp"
#include "modeling/body.hpp"
#include "modeling/solid_label.hpp"

#include <map>

namespace trihedra {

/// One STEP file as Open CASCADE translates it, in mm, with what the file says about its shapes.
struct StepContents {
    /// By a shape's TShape, which all its placements share.
    template <typename Value>
    using Notes = std::map<Handle(Standard_Transient), Value>;

    TopoDS_Shape shape;            ///< compounds nested as its assembly is; null if there is nothing
    Notes<std::string> products;   ///< their names, which may be empty
    Notes<std::string> part_files; ///< of products that are defined in other files
    Notes<std::string> body_names;
    Notes<std::array<double, 3>> colours;
    Notes<int> face_entities; ///< also by a face's surface, which outlasts repairs
    std::vector<std::string> warnings;
};

/// Fails unless the file is sound where it describes shapes.
Result<StepContents> translate_step(std::string_view bytes);

Handle(Standard_Transient) surface_of(const TopoDS_Shape& face);

} // namespace trihedra
