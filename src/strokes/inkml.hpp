#pragma once

#include "strokes/sketch_file.hpp"

namespace trihedra {

/// The traces of a W3C InkML document as pen strokes in the first view, in mm with y up. `text` is already decoded.
Result<Sketch> parse_inkml(std::string_view text, const std::string& source);

} // namespace trihedra
