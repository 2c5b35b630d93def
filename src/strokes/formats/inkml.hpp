#pragma once

#include "base/result.hpp"
#include "strokes/stroke.hpp"

namespace trihedra {

struct InkmlStroke {
    Stroke stroke;
    std::string place; ///< for messages: "page.inkml: trace 4"
};

/// The traces of a W3C InkML document as pen strokes in the first view, in mm with y up. `text` is already decoded.
Result<std::vector<InkmlStroke>> parse_inkml(std::string_view text, const std::string& source);

} // namespace trihedra
